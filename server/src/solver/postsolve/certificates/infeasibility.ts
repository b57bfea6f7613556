import type { Infeasibility } from '../../core/result';
import type { Task } from '../../core/task';
import { conflictOfBounds } from '../../presolve/bound-propagation';
import { withoutObjective, type Lcp, type Program } from '../../problem/problem';
import type { Certificate, Constraints } from '../../verify/farkas';
import { cleanCertificate, withClearance } from './cleaning';
import { dualConstraints, lcpConstraints, primalConstraints } from './constraints';
import { explainConflict, explainInfeasibleHorizontal, explainInfeasibleLcp, explainRay } from './explanation';
import { certificateNear, findCertificate, type LpSolver } from './find-certificate';
import { nullDirectionNear } from './null-direction';
import { shortfallOf } from './shortfall';

/** Looks for a Farkas certificate: first near the scaled `ray` along which a method ran off, then by an LP. */
export function proveInfeasibility(task: Task, solveLp: LpSolver, ray?: Float64Array): Infeasibility | undefined {
  const { problem } = task;
  return problem.kind === 'lcp' ? ofLcp(problem, task, solveLp, ray) : ofProgram(problem, task, solveLp, ray);
}

/** Many mistakes in a programme show without any solving. */
export function proveByBounds({ problem, lcp }: Task, solveLp: LpSolver): Infeasibility | undefined {
  if (problem.kind !== 'program') return undefined;
  // A contradiction within ε may be only rounding in the data, which the termination test allows for.
  const lower = problem.rowBounds.lower.map((bound) => bound - lcp.test.epsilon);
  const upper = problem.rowBounds.upper.map((bound) => bound + lcp.test.epsilon);
  const conflict = conflictOfBounds({ ...problem, rowBounds: { lower, upper } });
  if (!conflict) return undefined;
  const { y, isMinimal } = conflict;
  const primal = primalConstraints(problem);
  const units = lcp.scaling.column.subarray(lcp.n - y.length);
  const found = isMinimal ? cleanCertificate(primal, y, units) : certificateNear(solveLp, primal, y, units);
  return infeasible(problem, primal, found);
}

function ofLcp(problem: Lcp, { lcp }: Task, solveLp: LpSolver, ray?: Float64Array): Infeasibility | undefined {
  const { row } = lcp.scaling;
  const constraints = lcpConstraints(lcp.given);
  const asWeights = (guess: Float64Array): Float64Array => guess.map((value, i) => value * row[i]);
  const near = (guess?: Float64Array): Certificate | undefined =>
    guess && certificateNear(solveLp, constraints, asWeights(guess), row);
  const found = near(ray && nullDirectionNear(lcp, ray)) ?? near(ray) ?? findCertificate(solveLp, constraints, row);
  if (!found) return undefined;
  const certificate = withClearance(constraints, found);
  if (problem.horizontal) {
    // The weights of the rows s = y follow from those of the equations.
    const y = certificate.y.slice(problem.horizontal.b.length);
    return { ...certificate, y, status: 'infeasible', message: explainInfeasibleHorizontal(certificate) };
  }
  const shortfall = shortfallOf(constraints, found.y);
  return { ...certificate, status: 'infeasible', message: explainInfeasibleLcp(problem, certificate, shortfall) };
}

function ofProgram(program: Program, { lcp }: Task, solveLp: LpSolver, ray?: Float64Array): Infeasibility | undefined {
  const units = lcp.scaling.column;
  const direction = ray && lcp.unscaled(ray);
  const primalPart = (z: Float64Array): Float64Array => z.subarray(0, program.c.length);
  const dualPart = (z: Float64Array): Float64Array => z.subarray(z.length - program.A.rows);
  const near = (constraints: Constraints, part: typeof dualPart): Certificate | undefined =>
    direction && certificateNear(solveLp, constraints, part(direction), part(units));
  const [primal, dual] = [primalConstraints(program), dualConstraints(program)];

  // A conflict comes first: rows that conflict as typed may have a huge feasible point as stored, and a ray from it.
  return (
    infeasible(program, primal, near(primal, dualPart)) ??
    infeasible(program, primal, findCertificate(solveLp, primal, dualPart(units))) ??
    unbounded(program, solveLp, dual, near(dual, primalPart)) ??
    unbounded(program, solveLp, dual, findCertificate(solveLp, dual, primalPart(units)))
  );
}

function infeasible(program: Program, primal: Constraints, found?: Certificate): Infeasibility | undefined {
  if (!found) return undefined;
  const conflict = withClearance(primal, found);
  const shortfall = shortfallOf(primal, found.y);
  return { ...conflict, status: 'infeasible', message: explainConflict(program, conflict, shortfall) };
}

/** A ray alone is not enough: the programme may have no feasible point to start it from. */
function unbounded(
  program: Program,
  solveLp: LpSolver,
  dual: Constraints,
  found?: Certificate,
): Infeasibility | undefined {
  if (!found) return undefined;
  const ray = withClearance(dual, found);
  const feasible = solveLp(withoutObjective(program));
  if (!feasible.passed) return undefined;
  return { ...ray, status: 'unbounded', message: explainRay(program, ray), feasiblePoint: feasible.x };
}
