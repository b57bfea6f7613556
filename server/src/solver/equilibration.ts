import { scaled } from '../linalg/structure';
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
  let isIdentity = true;
  for (let i = 0; i < n; i++) isIdentity &&= row[i] === 1 && column[i] === 1;
  if (isIdentity) return lcp;
  const [q, lower, upper] = [new Float64Array(n), new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    q[i] = lcp.q[i] * row[i];
    lower[i] = lcp.lower[i] / column[i];
    upper[i] = lcp.upper[i] / column[i];
  }
  return { M: scaled(lcp.M, row, column), q, lower, upper, program: lcp.program };
}
