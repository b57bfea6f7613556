import { Workspace } from '../../linalg/workspace';
import { copyRows, loopsOf } from '../loops';
import type { Program } from '../problem';

const NO_CONFLICT = 0;
const MINIMAL_CONFLICT = 2;

/** Weights for rows whose bounds contradict each other by plain substitution. Only a guess, until it has been judged. */
export function conflictOfBounds(program: Program): { y: Float64Array; isMinimal: boolean } | undefined {
  const { A, rowBounds, columnBounds } = program;
  return Workspace.borrow((workspace) => {
    const y = workspace.allocate(rowBounds.lower.byteLength);
    const found = loopsOf(workspace).propagateBounds(
      copyRows(workspace, A),
      A.cols,
      workspace.copyOf(rowBounds.lower),
      workspace.copyOf(rowBounds.upper),
      workspace.copyOf(columnBounds.lower),
      workspace.copyOf(columnBounds.upper),
      y,
    );
    return found === NO_CONFLICT ? undefined : { y: workspace.read(y, A.rows), isMinimal: found === MINIMAL_CONFLICT };
  });
}
