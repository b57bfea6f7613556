import type { Search } from '../search';
import type { Iterate } from './iterate';

/**
 * How far inside the bounds to start, as a multiple of the estimate's size. Near is faster, but the steps jam when the
 * solution is much larger than the estimate. From far, each power of ten costs only about one step.
 */
export const MARGIN = { near: 1e-4, far: 1e5 };

/**
 * Mehrotra's start: a least-squares estimate of the solution, pushed well inside the bounds. The estimate solves
 * (M + I)Δx = −s from the point of the box nearest 0; for a programme, the primal and the dual part apart.
 */
export function moveToStart({ lcp: { program }, system }: Search, iterate: Iterate, margin: number): void {
  const { loops, address } = iterate;
  const [shift, s, forPrimal, spare] = iterate.scratch;
  loops.beginEstimate(address, shift.byteOffset);
  system.multiply(iterate.x, s);
  iterate.addScaled(s, 1, iterate.q);
  if (system.factor(shift)) {
    const forDual = program ? spare : forPrimal;
    forPrimal.set(s);
    if (program) {
      system.solve(s.fill(0, program.primalCount), forDual);
      forPrimal.fill(0, 0, program.primalCount);
    }
    system.solve(forPrimal, forPrimal);
    loops.endEstimate(address, shift.byteOffset, forPrimal.byteOffset, forDual.byteOffset, s.byteOffset);
  }
  loops.pushInside(address, s.byteOffset, margin);
}
