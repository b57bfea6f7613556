import { brief } from '../../wording';
import type { Approach } from '../core/fall-back';
import type { MethodResult } from '../core/result';
import type { Settings } from '../core/settings';
import type { Task } from '../core/task';
import { throughStandIn } from '../postsolve/stand-in';
import type { Bounds, Problem } from '../problem/problem';

/** The methods measure x from its bound, so one this far away leaves x about ten decimals. */
const FAR = 1e6;

/** For a path-following method that has stalled: once more without the far bounds that modellers write for "none". */
export function withoutFarBounds<Own extends Settings>(
  { problem, settings }: Task<Own>,
  method: (task: Task<Own>) => MethodResult,
): Approach<Own>[] {
  const relaxed = settings.x0 === undefined ? relaxedProblem(problem) : undefined;
  const note = `Far bounds may have drowned x in rounding: starting again without those beyond ±${brief(FAR)}.`;
  return relaxed ? [{ note, run: (task) => throughStandIn(task, relaxed, method) }] : [];
}

function relaxedProblem(problem: Problem): Problem | undefined {
  const hasFar = ({ lower, upper }: Bounds): boolean =>
    lower.some((low, i) => low < upper[i] && [-low, upper[i]].some((bound) => bound >= FAR && bound < Infinity));
  if (problem.kind === 'lcp')
    return problem.box && hasFar(problem.box) ? { ...problem, box: near(problem.box) } : undefined;
  return hasFar(problem.columnBounds) || hasFar(problem.rowBounds)
    ? { ...problem, columnBounds: near(problem.columnBounds), rowBounds: near(problem.rowBounds) }
    : undefined;
}

/** An equality stays, however large. */
function near({ lower, upper }: Bounds): Bounds {
  return {
    lower: lower.map((low, i) => (low <= -FAR && low < upper[i] ? -Infinity : low)),
    upper: upper.map((high, i) => (high >= FAR && high > lower[i] ? Infinity : high)),
  };
}
