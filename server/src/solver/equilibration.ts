import { Workspace } from '../linalg/workspace';
import type { BoxLcp } from './box-lcp';
import { copyBoxLcp, copyRows, loopsOf } from './loops';

/** The scaled problem has x̂ = x / column and ŝ = row · s. All factors are powers of 2, so scaling rounds nothing. */
export interface Scaling {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

/** See assembly/equilibration.ts. May throw TooLargeError. */
export function equilibrate(lcp: BoxLcp): Scaling {
  const { M, program } = lcp;
  return Workspace.borrow((workspace) => {
    const loops = loopsOf(workspace);
    const row = workspace.doubles(M.rows);
    const column = program ? row : workspace.doubles(M.rows);
    if (program) {
      loops.equilibrateProgram(...copyBoxLcp(workspace, lcp), program.primalCount, program.isLinear, row.byteOffset);
    } else loops.equilibrateLcp(copyRows(workspace, M), row.byteOffset, column.byteOffset);
    return { row: row.slice(), column: column.slice() };
  });
}

export function applyScaling(lcp: BoxLcp, { row, column }: Scaling): BoxLcp {
  const n = row.length;
  let ones = 0;
  while (ones < n && row[ones] === 1 && column[ones] === 1) ones++;
  if (ones === n) return lcp;
  return Workspace.borrow((workspace) => {
    const loops = loopsOf(workspace);
    const [M, q, lower, upper] = copyBoxLcp(workspace, lcp);
    loops.scaleBoxLcp(M, q, lower, upper, workspace.copyOf(row), workspace.copyOf(column));
    return {
      M: { ...lcp.M, values: workspace.read(loops.entriesOf(M), lcp.M.values.length) },
      q: workspace.read(q, n),
      lower: workspace.read(lower, n),
      upper: workspace.read(upper, n),
      program: lcp.program,
    };
  });
}
