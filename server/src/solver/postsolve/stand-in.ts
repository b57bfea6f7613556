import { Attempt } from '../core/attempt';
import { isSolved, type MethodResult } from '../core/result';
import type { Settings } from '../core/settings';
import { withTask, type Task } from '../core/task';
import { formOf } from '../problem/conversion';
import type { Problem } from '../problem/problem';
import { polishAt } from './polish';

/**
 * Solves a problem that stands in for the task's. Only a solution comes back, to be polished and verified against the task's
 * own data: a certificate or a witness would prove nothing about those.
 */
export function throughStandIn<Own extends Settings>(
  task: Task<Own>,
  standIn: Problem | undefined,
  run: (task: Task<Own>) => MethodResult,
): MethodResult {
  if (!standIn) return {};
  const result = withTask({ ...task, problem: standIn }, run);
  if (!result.point || !isSolved(result)) return {};
  const { x, s, y = s } = formOf(standIn).toUserPoint(result.point.x, result.point.s);
  const attempt = new Attempt(task, result.point.algorithm);
  const isConfirmed = polishAt(attempt, task.lcp.scaled(formOf(task.problem).toBoxPoint(x, y)));
  return isConfirmed ? { ...result, point: attempt.best, witness: undefined } : attempt.result();
}
