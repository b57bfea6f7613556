// The threads that take a share of this thread's large products and passes: see assembly/bands.ts.
import { host } from '#host';
import type { Routines } from './wasm/routines';

/** All that a helper needs to join in. */
export interface HelperCall {
  readonly compiled: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly helper: number;
}

/** Multiplications that take as long as starting a thread. None is started for fewer. */
const WORK_BEFORE_HELP = 2e8;

const helpers: ((call: HelperCall) => void)[] = [];
let spareCores = 0;
let workDone = 0;

/** How many cores this thread may use from now on, its own included. */
export function useCores(count: number): void {
  // Each thread reserves addresses of its own.
  spareCores = host.memory.canBeShared && host.memory.addressSpaceLimit() === Infinity ? count - 1 : 0;
}

/** Starts the helpers if this much work, done or sure to come, makes them worth it. Tells how many may be called. */
export function expectWork({ MOST_HELPERS }: Routines, work: number): number {
  workDone += work;
  const { startHelper } = host.workers;
  if (!startHelper || workDone < WORK_BEFORE_HELP) return 0;
  const count = Math.min(spareCores, MOST_HELPERS.value);
  while (helpers.length < count) helpers.push(startHelper());
  return count;
}

/** Calls those that are not yet at work in this memory. Tells whether there are any at all. */
export function callHelpers(routines: Routines, workspace: Omit<HelperCall, 'helper'>, work: number): boolean {
  const count = expectWork(routines, work);
  for (let helper = 0; helper < count; helper++)
    if (routines.needsCall(helper)) helpers[helper]({ ...workspace, helper });
  return count > 0;
}
