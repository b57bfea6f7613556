/** A place in a workspace's memory: of an array, or of a record that only the routines read. 0 means none. */
export type Address = number;
type Flag = 0 | 1;

/** The functions of assembly/ that are called from here. Each is described where it is written. */
export interface Routines {
  readonly NEGLIGIBLE: WebAssembly.Global;
  readonly MOST_HELPERS: WebAssembly.Global;

  allocate(bytes: number): Address;
  reserve(bytes: number): void;
  mark(): Address;
  rewind(mark: Address): void;

  dot(x: Address, y: Address, count: number): number;
  largestMagnitude(x: Address, count: number): number;
  normInf(x: Address, count: number): number;
  subtractScaled(y: Address, x: Address, weight: number, count: number): void;
  scaleAndAdd(y: Address, x: Address, weight: number, count: number): void;

  subtractProduct(
    C: Address,
    strideC: number,
    A: Address,
    strideA: number,
    B: Address,
    strideB: number,
    rows: number,
    cols: number,
    depth: number,
  ): void;
  needsCall(helper: number): Flag;
  help(helper: number): void;

  positiveSigns(n: number): Address;

  adoptDense(n: number, values: Address): Address;
  isDenseSymmetric(M: Address): Flag;
  denseSigns(M: Address): Address;
  multiplyDense(M: Address, x: Address, out: Address): void;
  denseResidual(M: Address, shift: Address, b: Address, x: Address, residual: Address): number;
  factorDenseLdl(M: Address, signs: Address, shift: Address, negligible: number): Address;
  factorDenseLu(M: Address, shift: Address): Address;

  adoptSparse(n: number, start: Address, index: Address, values: Address): Address;
  isSparseSymmetric(M: Address): Flag;
  sparseSigns(M: Address): Address;
  multiplySparse(M: Address, x: Address, out: Address): void;
  sparseResidual(M: Address, shift: Address, b: Address, x: Address, residual: Address): number;
  relaxProjected(
    M: Address,
    q: Address,
    lower: Address,
    upper: Address,
    x: Address,
    omega: number,
    sweeps: number,
  ): void;
  peel(M: Address, units: Address, q: Address, lower: Address, upper: Address, x: Address): number;
  transposeSparse(M: Address): Address;
  symmetricGraph(M: Address, transposed: Address): Address;
  fillReducingOrder(graph: Address): Address;
  workOf(graph: Address, ordering: Address): number;
  findSupernodes(graph: Address, ordering: Address, shift: Address, shortHeight: number): Address;
  fitsShift(shape: Address, shift: Address, n: number): Flag;
  planLdl(M: Address, graph: Address, shape: Address, signs: Address): Address;
  factorSparseLdl(M: Address, plan: Address, shift: Address, negligible: number): Address;
  factorSparseLu(M: Address, transposed: Address, shape: Address, shift: Address, threshold: number): Address;

  largestDenseEntries(values: Address, rows: number, cols: number, rowScales: Address, columnScales: Address): Address;
  sumDenseRows(
    values: Address,
    rows: number,
    cols: number,
    b: Address,
    x: Address,
    support: Address,
    count: number,
  ): Address;

  scaleDense(M: Address, shift: Address): number;
  enterScaledDense(b: Address, out: Address): void;
  applyScaledDense(y: Address, out: Address): void;
  leaveScaledDense(y: Address, out: Address): void;

  keptPart(M: Address, shift: Address, units: Address): Address;
  factorIncompletely(part: Address, compensation: number): Address;
  incompleteSize(A: Address): number;
  enterIncomplete(A: Address, b: Address, out: Address): void;
  applyIncomplete(A: Address, x: Address, out: Address): void;
  leaveIncomplete(A: Address, y: Address, out: Address): void;

  buildMultigrid(part: Address): Address;
  enterMultigrid(part: Address, cycle: Address, b: Address): number;
  stepMultigrid(cycle: Address): number;
  leaveMultigrid(part: Address, cycle: Address, out: Address): void;

  hasOneSign(ldl: Address): Flag;
  ldlLostPivot(ldl: Address): Flag;
  solveLdl(ldl: Address, x: Address, n: number): void;
  luDeterminantSign(lu: Address): number;
  solveLu(lu: Address, x: Address, n: number): void;

  triangularOrder(M: Address): Address;
  hasFullDiagonal(M: Address, shift: Address): Flag;
  solveTriangular(M: Address, order: Address, shift: Address, x: Address): void;

  allocateBand(n: number, below: number, above: number): Address;
  factorBand(band: Address, M: Address, shift: Address): Flag;
  solveBand(band: Address, x: Address): void;
}
