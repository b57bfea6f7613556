import { analyseMatrix } from '../../analysis/analyse';
import { formatLowerBound } from '../../analysis/wording';
import { START_STAGE } from '../../protocol';
import { Judge } from '../judge/solution';
import type { Outcome } from '../outcome';
import { inUsersTerms, noPoint, type ShownPoint } from '../shown-point';
import { brief, formatNumber } from '../../wording';
import { isProvedMonotone } from './handicap';
import { GAP_ALLOWANCE, type Ending, type PaperRun } from './paper-run';

export type Result = Ending & Pick<Outcome, 'bound'>;

/** The outcome of a paper method's run, in the user's variables. */
export function conclude(run: PaperRun, ending: Result, algorithm: string): Outcome {
  const { record, budget, watch, problem } = run;
  const isStuck = 'reason' in ending;
  if (isStuck && problem.kind === 'lcp' && watch?.kappa !== Infinity && !isProvedMonotone(problem)) {
    const { witness } = analyseMatrix(problem.M);
    if (witness !== undefined) watch?.offer(Float64Array.from(witness));
  }
  if (ending.status === 'solved') noteLooseEpsilon(run);
  const [outer, inner] = record.stage === START_STAGE ? [0, 0] : [record.outer, record.inner];
  const outcome: Outcome = {
    status: ending.status,
    message: describe(run, ending),
    algorithm,
    outer,
    inner,
    ...(budget.steps > inner && { startIterations: budget.steps - inner }),
    ...(ending.bound && { bound: ending.bound }),
    ...pointOf(run, ending.status === 'solved'),
  };
  if (watch?.witness === undefined) return outcome;

  const { witness, kappa } = watch;
  outcome.witness = { x: Array.from(witness), kappa: kappa < Infinity ? kappa : null };
  if (!isStuck || kappa < Infinity) {
    const finding =
      kappa < Infinity ? `κ ≥ ${formatLowerBound(kappa)}, more than this run assumed` : 'M is not sufficient';
    run.monitor.note(`The witness, met while solving, shows that ${finding}.`);
    return outcome;
  }
  const message = `The method stopped because ${ending.reason}; the witness shows that M is not sufficient, which it needs, so try method = auto.`;
  return { ...outcome, status: 'not_sufficient', message, certificate: witness };
}

/** For settings that the checks of a file would have refused. */
export function refusal(message: string): Outcome {
  return { status: 'no_solution_found', message, outer: 0, inner: 0, ...noPoint() };
}

function noteLooseEpsilon(run: PaperRun): void {
  const share = run.relativeGap();
  if (share <= GAP_ALLOWANCE * run.epsilon) return;
  run.monitor.note(
    `ε is absolute and the data are small: the gap is still ${formatNumber(share, 2)} of their size. A smaller ε gives x more correct digits.`,
  );
}

function describe({ problem, budget, record, settings, epsilon }: PaperRun, ending: Ending): string {
  switch (ending.status) {
    case 'solved':
      return `The stopping rule holds at ε = ${brief(epsilon)}, and the point was verified against ${problem.kind === 'lcp' ? 'M and q' : 'the optimality conditions'}.`;
    case 'iteration_limit':
      return `Stopped at the limit of ${budget.steps < budget.maxSteps ? record.outer : budget.maxSteps} iterations: raise max_iterations, or take a larger theta or a longer step.`;
    case 'time_limit':
      return `Stopped at the limit of ${settings.timeLimit} seconds: raise time_limit, or take a larger theta or a longer step.`;
    default:
      return `The method stopped because ${ending.reason}; method = auto may solve the problem or say why it has no solution.`;
  }
}

function pointOf({ problem, form, iterate, epsilon }: PaperRun, isSolved: boolean): ShownPoint {
  const { x, s } = form.toBox(iterate.z, iterate.s);
  const verdict = new Judge(form.box, epsilon).verdict(x);
  if (!verdict.s.every(Number.isFinite) || !x.every(Number.isFinite)) return noPoint();
  // A solved run's own s is positive, and the judge has found it equal to Mx + q within ε.
  return inUsersTerms(problem, isSolved ? { ...verdict, s, gap: iterate.gap() } : verdict);
}
