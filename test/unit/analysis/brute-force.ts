// Definitions applied directly, in integers, sharing no code or theorem with the analysis.

type Rows = number[][];

export function determinant(A: Rows): number {
  if (A.length === 0) return 1;
  const minor = (col: number) => A.slice(1).map((row) => row.filter((_, j) => j !== col));
  return A[0].reduce((sum, value, col) => (value === 0 ? sum : sum + (-1) ** col * value * determinant(minor(col))), 0);
}

export function principalMinors(A: Rows) {
  return subsets(A.length).map((set) => determinant(set.map((i) => set.map((j) => A[i][j]))));
}

export const transposed = (A: Rows) => A.map((row, i) => row.map((_, j) => A[j][i]));

export function definitenessOf(A: Rows) {
  const least = Math.min(...principalMinors(A.map((row, i) => row.map((value, j) => value + A[j][i]))));
  return least > 0 ? 'pd' : least < 0 ? 'not_psd' : 'psd';
}

export const isSufficient = (A: Rows) => !hasSignReversal(A) && !hasSignReversal(transposed(A));

/** Some x has all terms xᵢ(Ax)ᵢ ≤ 0 and one < 0: for each support and signs, a system of linear inequalities. */
function hasSignReversal(A: Rows) {
  return subsets(A.length).some((support) =>
    Array.from({ length: 2 ** (support.length - 1) }, (_, bits) =>
      support.map((_, k) => (bits & (1 << k) ? -1 : 1)),
    ).some((signs) => {
      const terms = support.map((i, k) => support.map((j, l) => -signs[k] * A[i][j] * signs[l]));
      const total = support.map((_, l) => terms.reduce((sum, row) => sum + row[l], 0));
      const positive = support.map((_, k) => support.map((_, l) => (k === l ? 1 : 0)));
      return isSolvable([
        ...terms.map((row) => ({ row: row.map(BigInt), strict: false })),
        ...[total, ...positive].map((row) => ({ row: row.map(BigInt), strict: true })),
      ]);
    }),
  );
}

/** Fourier–Motzkin elimination for rowᵀx ≥ 0, or > 0 where strict. */
function isSolvable(system: { row: bigint[]; strict: boolean }[]): boolean {
  if (system.some(({ row, strict }) => strict && row.every((value) => value === 0n))) return false;
  if (system.length === 0 || system[0].row.length === 0) return true;
  const combined = system
    .filter(({ row }) => row[0] > 0n)
    .flatMap((up) =>
      system
        .filter(({ row }) => row[0] < 0n)
        .map((down) => ({
          row: up.row.map((value, k) => -down.row[0] * value + up.row[0] * down.row[k]),
          strict: up.strict || down.strict,
        })),
    );
  const rest = [...system.filter(({ row }) => row[0] === 0n), ...combined];
  return isSolvable(rest.map(({ row, strict }) => ({ row: row.slice(1), strict })));
}

function subsets(n: number) {
  return Array.from({ length: 2 ** n - 1 }, (_, bits) => [...Array(n).keys()].filter((i) => (bits + 1) & (1 << i)));
}
