import { checkStart } from '../../solver/paper/start-check';
import { error } from '../codes';
import type { Finding } from '../finding';
import type { Run } from '../run';

/** An error at the very entry where the feasible method's start is not strictly feasible. */
export function checkGivenStart(run: Run | undefined): Finding[] {
  if (run?.settings.method !== 'feasible') return [];
  const { problem, settings, places } = run;
  const fault = checkStart(problem, settings.x0, settings.y0);
  if (!fault) return [];
  const atEntry = fault.setting === 'x0' && fault.index !== undefined ? places.startEntry(fault.index) : undefined;
  return [error('infeasible-start', fault.message, atEntry ?? places.settings[fault.setting] ?? places.matrix)];
}
