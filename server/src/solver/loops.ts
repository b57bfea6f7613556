import type { Address, Kernels } from '../linalg/kernels';
import { rowBegin, type Matrix } from '../linalg/matrix';
import type { Workspace } from '../linalg/workspace';
import type { BoxLcp } from './box-lcp';

/** The functions of assembly/ that are called from here. Each is described where it is written. */
export interface Loops extends Kernels {
  sparseRows(n: number, start: Address, index: Address, values: Address): Address;
  denseRows(n: number, width: number, values: Address): Address;

  sumRows(A: Address, x: Address, values: Address, sizes: Address, errors: Address): void;
  substituteInBox(M: Address, q: Address, lower: Address, upper: Address, order: Address, x: Address): void;
  asymmetry(M: Address): number;
  relax(M: Address, q: Address, lower: Address, upper: Address, x: Address, omega: number, sweeps: number): void;

  propagateBounds(
    A: Address,
    columns: number,
    rowLower: Address,
    rowUpper: Address,
    lower: Address,
    upper: Address,
    y: Address,
  ): number;
  writeSaddleMatrix(
    A: Address,
    columns: number,
    Q: Address,
    sign: number,
    ranged: Address,
    rangedCount: number,
    start: Address,
    index: Address,
    values: Address,
  ): void;

  scaleBoxLcp(M: Address, q: Address, lower: Address, upper: Address, row: Address, column: Address): void;
  entriesOf(M: Address): Address;
  equilibrateLcp(M: Address, row: Address, column: Address): void;
  equilibrateProgram(
    M: Address,
    q: Address,
    lower: Address,
    upper: Address,
    primalCount: number,
    isLinear: boolean,
    scale: Address,
  ): void;

  clearNoise(values: Address, count: number, share: number): void;
  smallestMagnitude(values: Address, count: number): number;

  upperQuartile(q: Address, scale: Address, n: number): number;
  openHearing(
    n: number,
    q: Address,
    lower: Address,
    upper: Address,
    row: Address,
    column: Address,
    x: Address,
    primalCount: number,
    epsilon: number,
    typicalData: number,
  ): Address;
  judgeRows(hearing: Address, s: Address, sizes: Address, errors: Address, isConstant: Address, verdict: Address): void;

  createIterate(
    n: number,
    primalCount: number,
    q: Address,
    lower: Address,
    upper: Address,
    x: Address,
    directionX: Address,
    trialX: Address,
  ): Address;
  sideCount(iterate: Address): number;
  complementarityGap(iterate: Address): number;
  objectiveSize(iterate: Address, isProgram: boolean): number;
  guessSupport(iterate: Address, byChange: boolean, support: Address): void;

  beginEstimate(iterate: Address, shift: Address): void;
  endEstimate(iterate: Address, shift: Address, forPrimal: Address, forDual: Address, s: Address): void;
  pushInside(iterate: Address, s: Address, margin: number): void;

  updateResiduals(iterate: Address, Mx: Address): number;
  newtonShift(iterate: Address, regularisation: number, shift: Address): void;
  newtonRightSide(iterate: Address, rightSide: Address): void;
  newtonError(iterate: Address, rightSide: Address, Mdx: Address, error: Address): number;
  completeTrial(iterate: Address): void;

  aimAtZero(iterate: Address): void;
  aimAt(iterate: Address, target: number): void;
  aimOutliersAt(iterate: Address, target: number, primal: number, dual: number): void;
  meanProductAfter(iterate: Address, primal: number, dual: number): number;
  longestPrimalStep(iterate: Address): number;
  longestDualStep(iterate: Address): number;
  acceptTrial(iterate: Address): void;
  move(iterate: Address, primal: number, dual: number): void;
}

/** A long array is copied in blocks of about this many entries, which stay in the cache and take no memory to speak of. */
export const BLOCK_ENTRIES = 32_768;

export function loopsOf(workspace: Workspace): Loops {
  return workspace.kernels as Loops;
}

export function copyBoxLcp(workspace: Workspace, { M, q, lower, upper }: BoxLcp): [Address, Address, Address, Address] {
  return [copyRows(workspace, M), workspace.copyOf(q), workspace.copyOf(lower), workspace.copyOf(upper)];
}

/** Copies rows `first` to `end` − 1 into the workspace as they are stored. */
export function copyRows(workspace: Workspace, A: Matrix, first = 0, end = A.rows): Address {
  const loops = loopsOf(workspace);
  const isWhole = end - first === A.rows;
  const from = rowBegin(A, first);
  const to = rowBegin(A, end);
  const values = workspace.copyOf(isWhole ? A.values : A.values.subarray(from, to));
  if (A.kind === 'dense') return loops.denseRows(end - first, A.cols, values);
  const start = workspace.copyOf(isWhole ? A.rowStart : A.rowStart.subarray(first, end + 1));
  const index = workspace.copyOf(isWhole ? A.columnIndex : A.columnIndex.subarray(from, to));
  return loops.sparseRows(end - first, start, index, values);
}
