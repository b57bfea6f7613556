import { antiderivative } from '../antiderivative';
import type { Formula } from '../kernel-choice';
import { Quadrature } from '../quadrature';
import { BINARY, UNARY } from './operators';
import { partsOf, type Terms } from './terms';

/**
 * A term as a function of one of its variables; the others are read from `variables`. The term becomes a flat list of
 * operations on registers, which is interpreted: users' text never becomes JavaScript.
 */
export function compile(terms: Terms, term: Formula, variable: number, variables: number[]): (x: number) => number {
  const order = inEvaluationOrder(term);
  const registerOf = new Map(order.map((part, register) => [part, register]));
  const registers = new Float64Array(order.length);
  const constants: Operation[] = [];
  const varying: Operation[] = [];
  order.forEach((part, target) => {
    const [a = 0, b = 0, c = 0] = operandsOf(part).map((operand) => registerOf.get(operand));
    const list = terms.freeVariables(part).size === 0 ? constants : varying;
    list.push({ code: codeOf(part), target, a, b, c, call: callOf(terms, part, variables) });
  });
  run(constants, registers);
  return (x) => {
    const outer = variables[variable];
    variables[variable] = x;
    run(varying, registers);
    variables[variable] = outer ?? 0;
    return registers[registers.length - 1];
  };
}

type Call = (x: number, y: number) => number;

interface Operation {
  readonly code: number;
  readonly target: number;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly call: Call;
}

const [CALL, ADD, SUBTRACT, MULTIPLY, DIVIDE, SQUARE, CHOOSE] = [0, 1, 2, 3, 4, 5, 6];

function run(operations: readonly Operation[], r: Float64Array): void {
  for (let k = 0; k < operations.length; k++) {
    const { code, target, a, b, c, call } = operations[k];
    if (code === MULTIPLY) r[target] = r[a] * r[b];
    else if (code === SUBTRACT) r[target] = r[a] - r[b];
    else if (code === ADD) r[target] = r[a] + r[b];
    else if (code === DIVIDE) r[target] = r[a] / r[b];
    else if (code === SQUARE) r[target] = r[a] * r[a];
    else if (code === CHOOSE) r[target] = r[a] !== 0 ? r[b] : r[c];
    else r[target] = call(r[a], r[b]);
  }
}

/** The commonest operations are done in place, which is several times faster than a call. */
function codeOf(part: Formula): number {
  if (part.kind === 'if') return CHOOSE;
  if (part.kind !== 'binary') return CALL;
  if (part.operator === '^' && part.right.kind === 'constant' && part.right.value === 2) return SQUARE;
  const codes: Partial<Record<string, number>> = { '+': ADD, '-': SUBTRACT, '*': MULTIPLY, '/': DIVIDE };
  return codes[part.operator] ?? CALL;
}

function callOf(terms: Terms, part: Formula, variables: number[]): Call {
  switch (part.kind) {
    case 'constant':
      return () => part.value;
    case 'variable':
      return () => variables[part.index];
    case 'unary':
      return UNARY[part.operator];
    case 'binary':
      return BINARY[part.operator];
    case 'if':
      return () => NaN;
    case 'integral':
      return compileIntegral(terms, part, variables);
  }
}

function compileIntegral(terms: Terms, integral: Extract<Formula, { kind: 'integral' }>, variables: number[]): Call {
  const { variable, body, from, to } = integral;
  const integrand = compile(terms, body, variable, variables);
  // The usual kernel integrates one fixed function from a fixed point, which can be tabulated.
  if (terms.freeVariables(integral).size > 0 && [...terms.freeVariables(body)].every((free) => free === variable)) {
    const fixed = [from, to].find((limit) => terms.freeVariables(limit).size === 0);
    const anchor = fixed === undefined ? 1 : compile(terms, fixed, variable, variables)(0);
    if (Number.isFinite(anchor)) {
      const primitive = antiderivative(integrand, anchor);
      return (a, b) => primitive(b) - primitive(a);
    }
  }
  const quadrature = new Quadrature();
  return (a, b) => quadrature.integrate(integrand, a, b);
}

/** Each part once, after its operands, and the term itself last. */
export function inEvaluationOrder(term: Formula): Formula[] {
  const order = new Set<Formula>();
  const visit = (part: Formula): void => {
    if (order.has(part)) return;
    operandsOf(part).forEach(visit);
    order.add(part);
  };
  visit(term);
  return [...order];
}

/** The body of an integral has a tape of its own. */
export function operandsOf(part: Formula): Formula[] {
  return part.kind === 'integral' ? [part.from, part.to] : partsOf(part);
}
