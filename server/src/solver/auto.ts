import { bandwidths } from '../linalg/sparsity';
import { ALPHA, GAP, MU, RESIDUAL, STEPS } from './core/columns';
import { tryInTurn, type Approach } from './core/fall-back';
import type { Method } from './core/method';
import type { ScaledLcp } from './core/scaled-lcp';
import { START_SETTINGS } from './core/settings';
import { BLOCK_PIVOTING } from './methods/block-pivoting/block-pivoting';
import { ENUMERATION, LARGEST_FOR_ENUMERATION } from './methods/enumeration/enumeration';
import { HOMOTOPY } from './methods/homotopy/homotopy';
import { INSPECTION } from './methods/inspection/inspection';
import { EXACT_LEMKE, LEMKE_RESTARTS, ONE_LEMKE_PATH } from './methods/lemke/lemke';
import { LEMKE_HOWSON, looksLikeGame } from './methods/lemke/lemke-howson';
import { MEHROTRA_ALONE } from './methods/mehrotra/method';
import { NEWTON_KRYLOV } from './methods/newton-krylov/newton-krylov';
import { reductionFor } from './methods/reduction/reduction';
import { SEMISMOOTH_NEWTON } from './methods/semismooth/semismooth-newton';
import { SUBSTITUTION, triangularOrder } from './methods/substitution/substitution';
import { TRIDIAGONAL } from './methods/tridiagonal/tridiagonal';
import { WARM_START } from './methods/warm-start/warm-start';
import { WEIGHTED_NEWTON } from './methods/weighted-newton/weighted-newton';
import { WORKING_SET } from './methods/working-set/working-set';
import { LARGEST_FOR_EXACT } from './pivoting/exact-pivoting';
import { ALL_FORMS, LCPS, PROGRAMS, UNWEIGHTED } from './problem/conversion';
import { LARGEST_FOR_INVERSE } from './problem/forms';
import { Layout } from './problem/layout';

interface Row extends Omit<Approach, 'note' | 'run'> {
  readonly method: Pick<Method, 'name' | 'run'>;
  /** When the method is tried, as the log and the docs say it. */
  readonly rule: string;
}

/** Up to this size a whole path of Lemke's costs less than an interior-point solve. */
const SMALL = 60;
/** Below this many unknowns the factorisations take a few milliseconds, and refinement gets the last digit right. */
const LARGE = { dense: 500, sparse: 5000 };
/** As a share of the unknowns. With more, the working set is slow to settle. */
const FEW_CONSTRAINTS = 0.1;
const LARGEST_FOR_PIVOTING = 2000;
/** Steps times entries of M: a minute or two. */
const HOMOTOPY_WORK = 6e8;

/** Cheap and specialised methods first, general ones after them. No matrix class is proved: every point is verified. */
export const AUTO_TABLE: readonly Row[] = [
  { method: WARM_START, rule: 'x0 is given', applies: ({ settings }) => settings.x0 !== undefined },
  { method: INSPECTION, rule: '' },
  { method: WEIGHTED_NEWTON, rule: 'The LCP is weighted', forms: ['weighted'] },
  {
    method: reductionFor((task) => AUTO.run(task)),
    rule: 'The LCP is horizontal, and R may be invertible',
    forms: ['horizontal'],
    applies: ({ lcp }) => lcp.n <= 2 * LARGEST_FOR_INVERSE,
  },
  {
    method: SUBSTITUTION,
    rule: 'M is triangular in some order, with a positive diagonal',
    applies: ({ lcp }) => lcp.hasPositiveDiagonal && triangularOrder(lcp.M) !== undefined,
  },
  {
    method: TRIDIAGONAL,
    rule: 'M is tridiagonal with a positive diagonal',
    applies: ({ lcp }) => lcp.hasPositiveDiagonal && Math.max(...Object.values(bandwidths(lcp.M))) <= 1,
  },
  {
    method: NEWTON_KRYLOV,
    rule: 'M is large, has a positive diagonal, and is costly to factor',
    applies: ({ lcp }) => isCostlyToFactor(lcp),
  },
  {
    method: WORKING_SET,
    rule: 'M is large, dense and symmetric with a positive diagonal, or that of a dense QP with few constraints',
    applies: ({ lcp }) =>
      lcp.M.kind === 'dense' && (hasFewConstraints(lcp) || (isCostlyToFactor(lcp) && lcp.system.isSymmetric === true)),
  },
  {
    method: BLOCK_PIVOTING,
    rule: 'M has a positive diagonal',
    applies: ({ lcp }) => lcp.hasPositiveDiagonal,
  },
  {
    method: LEMKE_HOWSON,
    rule: 'M and q have the signs of a bimatrix game',
    forms: LCPS,
    applies: ({ lcp }) => lcp.n <= LARGEST_FOR_PIVOTING && looksLikeGame(lcp),
  },
  {
    method: ONE_LEMKE_PATH,
    rule: `The LCP has at most ${SMALL} unknowns`,
    forms: LCPS,
    applies: ({ lcp }) => lcp.n <= SMALL && !looksLikeGame(lcp),
    budget: ({ lcp }) => 20 * new Layout(lcp).size,
  },
  {
    method: MEHROTRA_ALONE,
    rule: 'M may be sufficient, as it is for every LP and convex QP',
  },
  {
    method: HOMOTOPY,
    rule: `The LCP has more than ${SMALL} unknowns, and M may be copositive, as it is for contact with friction`,
    forms: LCPS,
    applies: ({ lcp }) => lcp.n > SMALL,
    budget: ({ lcp }) => Math.max(300, HOMOTOPY_WORK / lcp.M.values.length),
  },
  {
    method: LEMKE_RESTARTS,
    rule: `There are at most ${LARGEST_FOR_PIVOTING} unknowns`,
    applies: ({ lcp }) => lcp.n <= LARGEST_FOR_PIVOTING,
  },
  {
    method: EXACT_LEMKE,
    rule: `The programme has at most ${LARGEST_FOR_EXACT} unknowns and rows, so exact arithmetic is cheap`,
    forms: PROGRAMS,
    applies: ({ lcp }) => lcp.n <= LARGEST_FOR_EXACT,
  },
  { method: SEMISMOOTH_NEWTON, rule: 'M may be of no known class', forms: LCPS },
  {
    method: ENUMERATION,
    rule: `The LCP has at most ${LARGEST_FOR_ENUMERATION} complementary pairs`,
    forms: LCPS,
    applies: ({ lcp }) => new Layout(lcp).size <= LARGEST_FOR_ENUMERATION,
  },
];

const APPROACHES = AUTO_TABLE.map(({ method: { name, run }, rule, forms = UNWEIGHTED, ...row }): Approach => ({
  ...row,
  forms,
  run,
  note: rule && `${rule}: trying ${name}.`,
}));

export const AUTO: Method = {
  name: 'auto',
  help: 'Chooses by the structure, size and sparsity of M, and falls back on other methods when one fails.',
  settings: START_SETTINGS,
  columns: [STEPS, MU, GAP, RESIDUAL, ALPHA],
  seeksCertificate: true,
  forms: ALL_FORMS,
  run: (task) => tryInTurn(task, APPROACHES),
};

function hasFewConstraints({ program, n }: ScaledLcp): boolean {
  return program?.isLinear === false && n >= LARGE.dense && n - program.primalCount <= FEW_CONSTRAINTS * n;
}

export function isCostlyToFactor(lcp: ScaledLcp): boolean {
  return lcp.hasPositiveDiagonal && lcp.n >= LARGE[lcp.M.kind] && lcp.system.iterate !== undefined;
}
