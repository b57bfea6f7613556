// The threads that take a share of this thread's large products and passes: see assembly/bands.ts.
import { host } from '#host';
import type { Routines } from './wasm/routines';

/** All that a helper needs to join in. */
export interface HelperCall {
  readonly compiled: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly helper: number;
}

/** Multiplications that take as long as starting a thread. None is started before so many have been made alone. */
const WORK_BEFORE_HELP = 2e8;

const helpers: ((call: HelperCall) => void)[] = [];
let spareCores = 0;
let workDone = 0;

/** How many cores this thread may use from now on, its own included. */
export function useCores(count: number): void {
  // Each thread reserves addresses of its own.
  spareCores = host.memory.canBeShared && host.memory.addressSpaceLimit() === Infinity ? count - 1 : 0;
}

/** Calls those that are not yet at work in this memory. Tells whether there are any at all. */
export function callHelpers(routines: Routines, workspace: Omit<HelperCall, 'helper'>, work: number): boolean {
  workDone += work;
  const { startHelper } = host.workers;
  if (!startHelper || spareCores < 1 || workDone < WORK_BEFORE_HELP) return false;
  for (let helper = 0; helper < Math.min(spareCores, routines.MOST_HELPERS.value); helper++) {
    if (routines.needsCall(helper)) (helpers[helper] ??= startHelper())({ ...workspace, helper });
  }
  return true;
}
