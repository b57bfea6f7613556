import type { Constraints } from '../judge/certificate';
import { followLemkeExactly } from '../pivoting/exact-pivoting';
import type { Problem, Program } from '../problem';
import type { Search } from '../search';
import { cleanCertificate, supportOf, withClearance, type Certificate } from './cleaning';
import { dualConstraints, lcpConstraints, primalConstraints } from './constraints';
import { certificateNear, findCertificate, solveAside } from './find-certificate';
import { nullDirectionNear } from './null-direction';
import { conflictOfBounds } from './propagation';

/** A verified reason why there is no solution. */
export interface Refutation extends Certificate {
  readonly status: 'infeasible' | 'unbounded';
  readonly message: string;
  /** For "unbounded": a point that meets the constraints, as the unknowns of the optimality conditions. */
  readonly feasiblePoint?: Float64Array;
}

const MOST_NAMES = 8;
/** Up to this size, exact arithmetic takes no time that shows. */
const LARGEST_FOR_SECOND_OPINION = 12;

/** Looks for a certificate, first near the scaled direction in which a method was running off. It may solve the problem instead. */
export function refute(problem: Problem, search: Search, scaledDirection?: Float64Array): Refutation | undefined {
  const { row, column } = search.judge.scaling;
  const direction = scaledDirection && search.unscaled(scaledDirection);
  if (problem.kind === 'program') return refuteProgram(problem, search, direction, column);
  const constraints = lcpConstraints(search.given);
  const asWeights = (guess: Float64Array): Float64Array => guess.map((value, i) => value * row[i]);
  const near = (guess?: Float64Array): Certificate | undefined =>
    guess && certificateNear(search, constraints, asWeights(guess), row);
  const found =
    near(scaledDirection && nullDirectionNear(search, scaledDirection)) ??
    near(scaledDirection) ??
    findCertificate(search, constraints, row);
  if (!found) return undefined;
  const certificate = withClearance(constraints, found);
  // A rounded proof leaves room for a huge solution, and a solution that passes the judge outranks it.
  const isInDoubt = certificate.proof === 'rounded' && search.n <= LARGEST_FOR_SECOND_OPINION;
  if (isInDoubt && !search.solved && followLemkeExactly(search) === 'solved') return undefined;
  const rows = listed('row', certificate.y);
  const message = problem.box
    ? `There is no solution: no x within its bounds gives Mx + q the sign that it needs in ${rows}`
    : `There is no solution: no x ≥ 0 makes Mx + q ≥ 0 in ${rows}`;
  return { ...certificate, status: 'infeasible', message: message + ending(certificate) };
}

/** Many mistakes in a model show without any solving. */
export function refuteByBounds(program: Program, search: Search): Refutation | undefined {
  // A contradiction within ε may be only rounding in the data, which is for the judge of solutions to weigh.
  const lower = program.rowBounds.lower.map((bound) => bound - search.epsilon);
  const upper = program.rowBounds.upper.map((bound) => bound + search.epsilon);
  const conflict = conflictOfBounds({ ...program, rowBounds: { lower, upper } });
  if (!conflict) return undefined;
  const { y, isMinimal } = conflict;
  const primal = primalConstraints(program);
  const units = search.judge.scaling.column.subarray(search.n - y.length);
  const found = isMinimal ? cleanCertificate(primal, y, units) : certificateNear(search, primal, y, units);
  return infeasible(program, primal, found);
}

function refuteProgram(
  program: Program,
  search: Search,
  direction: Float64Array | undefined,
  units: Float64Array,
): Refutation | undefined {
  const primalPart = (z: Float64Array): Float64Array => z.subarray(0, program.c.length);
  const dualPart = (z: Float64Array): Float64Array => z.subarray(z.length - program.A.rows);
  const near = (constraints: Constraints, part: typeof dualPart): Certificate | undefined =>
    direction && certificateNear(search, constraints, part(direction), part(units));
  const [primal, dual] = [primalConstraints(program), dualConstraints(program)];

  return (
    infeasible(program, primal, near(primal, dualPart)) ??
    unbounded(program, search, dual, near(dual, primalPart)) ??
    infeasible(program, primal, findCertificate(search, primal, dualPart(units))) ??
    unbounded(program, search, dual, findCertificate(search, dual, primalPart(units)))
  );
}

function infeasible(program: Program, primal: Constraints, found?: Certificate): Refutation | undefined {
  if (!found) return undefined;
  const conflict = withClearance(primal, found);
  const rows = listed('row', conflict.y, program.names?.rows);
  const message = `The constraints conflict: no point within the variables' bounds satisfies ${rows}`;
  return { ...conflict, status: 'infeasible', message: message + ending(conflict) };
}

/** A ray alone is not enough: the programme may have no feasible point to start it from. */
function unbounded(program: Program, search: Search, dual: Constraints, found?: Certificate): Refutation | undefined {
  if (!found) return undefined;
  const ray = withClearance(dual, found);
  const feasible = solveAside(search, { ...program, c: new Float64Array(program.c.length), Q: undefined });
  if (!feasible.passed) return undefined;
  const message =
    `The objective is unbounded: from the feasible point x it ${program.sense === 'maximise' ? 'rises' : 'falls'} ` +
    `without limit along a direction that moves ${listed('variable', ray.y, program.names?.columns)}`;
  return { ...ray, status: 'unbounded', message: message + ending(ray), feasiblePoint: feasible.x };
}

function ending({ proof }: Certificate): string {
  return proof === 'exact'
    ? ', as the certificate proves.'
    : ", as the certificate proves up to rounding in the data's last digit.";
}

/** Such as "rows 1, 4 and 7". */
function listed(noun: string, weights: Float64Array, names?: readonly string[]): string {
  const all = supportOf(weights).map((i) => names?.[i] ?? String(i + 1));
  if (all.length === 1) return `${noun} ${all[0]}`;
  const shown = all.length > MOST_NAMES + 1 ? [...all.slice(0, MOST_NAMES), `${all.length - MOST_NAMES} more`] : all;
  return `${noun}s ${shown.slice(0, -1).join(', ')} and ${shown.at(-1)} together`;
}
