import { Workspace } from '../../linalg/workspace';
import type { BoxLcp } from '../box-lcp';
import { copyBoxLcp, loopsOf } from '../loops';
import { supportAt, type Support } from '../support';

/** Times √n, which is the width of a square grid. So many sweeps cost about as much as one factorisation of it. */
const SWEEPS_PER_WIDTH = 0.3;
const MOST_SWEEPS = 250;

/**
 * Improves x by projected over-relaxation, and gives its new support. For sparse, symmetric M with a positive diagonal.
 * On a grid a pivoting step moves the edge of the support by one cell, and so does a sweep, at a fraction of the cost.
 */
export function relax(lcp: BoxLcp, x: Float64Array): Support {
  const sweeps = Math.min(Math.ceil(SWEEPS_PER_WIDTH * Math.sqrt(x.length)), MOST_SWEEPS);
  // The best factor for errors as wide as the sweeps can reach.
  const omega = 2 / (1 + 1.2 / sweeps);
  Workspace.borrow((workspace) => {
    const moving = workspace.doubles(x.length);
    moving.set(x);
    loopsOf(workspace).relax(...copyBoxLcp(workspace, lcp), moving.byteOffset, omega, sweeps);
    x.set(moving);
  });
  return supportAt(lcp, x, new Float64Array(x.length));
}
