import { entry, rowBegin, transpose, type Matrix } from '../../linalg/matrix';
import { copyBoxLcp, loopsOf } from '../loops';
import type { Search } from '../search';

/** With a positive diagonal, each unknown in such an order follows from the earlier ones, however ill-conditioned M is. */
export function substitute(search: Search, order: Int32Array): void {
  search.stage = 'substitution';
  if (!search.mayStep()) return;
  const { workspace } = search;
  const x = workspace.doubles(search.n).fill(0);
  loopsOf(workspace).substituteInBox(...copyBoxLcp(workspace, search.lcp), workspace.copyOf(order), x.byteOffset);
  search.offer(x);
  search.report({ residual: search.best?.residual }, () => x);
}

/** An order in which M is lower triangular, if there is one. */
export function triangularOrder(M: Matrix): Int32Array | undefined {
  const n = M.rows;
  // Nearly every other matrix shows a two-way link beside its diagonal at once.
  for (let i = 1; i < n; i++) if (entry(M, i, i - 1) !== 0 && entry(M, i - 1, i) !== 0) return undefined;
  const columns = transpose(M);
  const forEachDependent = (j: number, visit: (i: number) => void): void => {
    for (let start = rowBegin(columns, j), end = rowBegin(columns, j + 1), k = start; k < end; k++) {
      const i = columns.kind === 'sparse' ? columns.columnIndex[k] : k - start;
      if (i !== j && columns.values[k] !== 0) visit(i);
    }
  };
  const waitingFor = new Int32Array(n);
  for (let j = 0; j < n; j++) forEachDependent(j, (i) => waitingFor[i]++);
  const order = new Int32Array(n);
  let count = 0;
  for (let i = 0; i < n; i++) if (waitingFor[i] === 0) order[count++] = i;
  for (let next = 0; next < count; next++) {
    forEachDependent(order[next], (i) => {
      if (--waitingFor[i] === 0) order[count++] = i;
    });
  }
  return count === n ? order : undefined;
}
