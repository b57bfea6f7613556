import { entry } from '../../linalg/matrix';
import { findBuiltin } from '../builtins/catalogue';
import type { Call } from '../syntax-tree';
import { printedFully } from '../wording';
import { fail } from './failure';
import { asNumber, asNumeric, described, isVector, toMatrix, type Value } from './value';

/** `q(i)` or `M(i, j)`, counted from 1. */
export function entryAt(call: Call, target: Value, first: Value, second: Value | undefined): number {
  const { name, span } = call.callee;
  const matrix = toMatrix(asNumeric(target, name, span));
  if (second !== undefined) {
    return entry(matrix, index(call, 0, first, matrix.rows, target), index(call, 1, second, matrix.cols, target));
  }
  if (!isVector(matrix)) {
    return fail(
      'bad-index',
      `${name} is ${described(target)} and needs two indices, as in ${name}(1, 1).${hiding(name)}`,
      call.span,
    );
  }
  const place = index(call, 0, first, matrix.rows * matrix.cols, target);
  return matrix.cols === 1 ? entry(matrix, place, 0) : entry(matrix, 0, place);
}

function index(call: Call, position: number, value: Value, size: number, target: Value): number {
  if (typeof value === 'number' && value >= 1 && value <= size && Number.isInteger(value)) return value - 1;
  const { name } = call.callee;
  const { span } = call.arguments[position];
  if (typeof target === 'number') {
    const advice = hiding(name) || ` To multiply, write ${name} * (…).`;
    return fail('bad-index', `${name} is a number, so its only entry is ${name}(1).${advice}`, call.span);
  }
  const wrong = asNumber(value, `An index of ${name}`, span);
  const cause = !Number.isInteger(wrong)
    ? 'an index is a whole number'
    : wrong < 1
      ? 'indices start at 1'
      : `${name} is ${described(target)}`;
  return fail('bad-index', `The index ${printedFully(wrong)} is out of range: ${cause}.${hiding(name)}`, span);
}

function hiding(name: string): string {
  return findBuiltin(name) ? ` Your ${name} hides the built-in one.` : '';
}
