import { choiceKeys, choiceText, findEaches, type Each } from './choices';
import type { Finding } from './finding';
import { LIMITS, overLimit } from './limits';
import type { ParsedFile } from './parse';

/** One combination of alternatives. Plain data, so it can go to a worker that has parsed the same text. */
export interface RunPlan {
  /** What each `each` picked, as written. */
  readonly choices: Record<string, string>;
  /** The index of the picked alternative, by the offset of its `each`. */
  readonly picks: Readonly<Record<number, number>>;
}

/** The first `each` varies slowest. There is always a plan, also for a file with errors, unless there are too many. */
export function planRuns(parsed: ParsedFile): { plans: RunPlan[]; findings: Finding[] } {
  const { outermost, all } = findEaches(parsed);
  if (all.length > LIMITS.eaches.value) {
    const { span } = all[LIMITS.eaches.value].call.callee;
    return { plans: [], findings: [overLimit('eaches', 'There are too many choices', span)] };
  }
  if (countRuns(outermost) > LIMITS.runs.value) {
    const culprit = outermost.find((_, k) => countRuns(outermost.slice(0, k + 1)) > LIMITS.runs.value) ?? outermost[0];
    return { plans: [], findings: [overLimit('runs', 'This makes too many runs', culprit.call.span)] };
  }
  const keys = choiceKeys(all);
  const plans = combinations(outermost).map((combination): RunPlan => {
    const picks = Object.fromEntries(combination.map(([each, index]) => [each.call.span.start, index]));
    const choices = combination.map(([each]) => [keys.get(each), choiceText(each, picks, parsed)]);
    return { choices: Object.fromEntries(choices), picks };
  });
  return { plans, findings: [] };
}

type Combination = readonly (readonly [each: Each, index: number])[];

function combinations(eaches: readonly Each[]): Combination[] {
  let found: Combination[] = [[]];
  for (const each of eaches) {
    const own = each.nested.flatMap((inner, index) =>
      combinations(inner).map((rest): Combination => [[each, index], ...rest]),
    );
    found = found.flatMap((earlier) => own.map((later) => [...earlier, ...later]));
  }
  return found;
}

function countRuns(eaches: readonly Each[]): number {
  return eaches.reduce((count, each) => count * each.nested.reduce((sum, inner) => sum + countRuns(inner), 0), 1);
}
