import { multiply } from '../../linalg/matrix';
import type { Monitor, Outcome } from '../outcome';
import type { Bounds, Problem } from '../problem';
import type { Settings } from '../settings';
import { brief } from '../../wording';

/** The methods measure x from its bound, so one this far away leaves x about ten decimals. */
const FAR = 1e6;

/**
 * Runs a paper method, and when rounding stops it, once more without the far bounds that modellers write for "none".
 * A solution that lies within those bounds all the same is one of the problem as given.
 */
export function despiteFarBounds(
  method: (problem: Problem, settings: Settings, monitor: Monitor) => Outcome,
  problem: Problem,
  settings: Settings,
  monitor: Monitor,
): Outcome {
  const started = performance.now();
  const first = method(problem, settings, monitor);
  const hasFailed = first.status === 'numerical_error' || first.status === 'no_solution_found';
  const relaxed = hasFailed && settings.x0 === undefined ? withoutFarBounds(problem) : undefined;
  if (relaxed === undefined) return first;

  monitor.note(`Far bounds may have drowned x in rounding: starting again without those beyond ±${brief(FAR)}.`);
  const spent = first.inner + (first.startIterations ?? 0);
  const maxIterations = settings.maxIterations && settings.maxIterations - spent;
  const timeLimit = settings.timeLimit && settings.timeLimit - (performance.now() - started) / 1000;
  const second = method(relaxed, { ...settings, maxIterations, timeLimit }, monitor);
  if (second.status !== 'solved' || !isWithinBounds(problem, second.x)) return first;
  return { ...second, startIterations: spent + (second.startIterations ?? 0) };
}

function withoutFarBounds(problem: Problem): Problem | undefined {
  const hasFar = ({ lower, upper }: Bounds): boolean =>
    lower.some((low) => low <= -FAR && low > -Infinity) || upper.some((high) => high >= FAR && high < Infinity);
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

function isWithinBounds(problem: Problem, x: Float64Array): boolean {
  if (problem.kind === 'lcp') return problem.box === undefined || meetsFarBounds(problem.box, x);
  return meetsFarBounds(problem.columnBounds, x) && meetsFarBounds(problem.rowBounds, multiply(problem.A, x));
}

/** The judge has seen to the others. */
function meetsFarBounds(bounds: Bounds, values: Float64Array): boolean {
  const { lower, upper } = bounds;
  const kept = near(bounds);
  return values.every(
    (value, i) => (kept.lower[i] === lower[i] || value > lower[i]) && (kept.upper[i] === upper[i] || value < upper[i]),
  );
}
