import { START_STAGE } from '../../protocol';
import { createKernel, type Kernel } from '../kernels/kernel';
import { DEFAULT_KERNELS } from '../kernels/kernel-choice';
import type { Monitor, Outcome } from '../outcome';
import { problemSize, type Problem } from '../problem';
import type { Settings, StepChoice } from '../settings';
import { DEFAULT_STEP, createStepLength, needsKappa, stepLabel, stepObstacle } from '../steps/step-length';
import { theoryOf } from '../steps/theoretical';
import { brief, formatNumber } from '../../wording';
import { feasibleBound } from './bounds';
import { conclude, refusal } from './conclude';
import { followPath, type PathEnding, type PathRules } from './feasible-loop';
import { approachCentralPath, centre, embed, findInterior } from './find-start';
import { exceeds, hintedKappa, isProvedMonotone, provedKappa } from './handicap';
import { PaperRun } from './paper-run';
import { checkStart, startInBox } from './start-check';

const DEFAULT_THETA = 0.9;
/** How far each embedding looks for a solution, as a multiple of the data's size. */
const REACHES = [10, 1e3, 1e5, 1e8];
/** What x is multiplied by in the starts that follow a stall. */
const SMALLER_STARTS = [1e-3, 1e-6];

/** The kernel-function method of Benhadid and Merahi, Cho and Cho, Chenouf and Kebbiche, and Benhadid and Saoudi. */
export function solveFeasible(problem: Problem, settings: Settings, monitor: Monitor): Outcome {
  const n = problemSize(problem);
  const kernel = createKernel(settings.kernel ?? DEFAULT_KERNELS.feasible, n);
  const step = settings.step ?? DEFAULT_STEP;
  const obstacle = stepObstacle(kernel, step) ?? checkStart(problem, settings.x0, settings.y0)?.message;
  if (obstacle !== undefined) return refusal(obstacle);

  const kappa = needsKappa(step) ? chooseKappa(problem, settings, monitor) : undefined;
  if (settings.kernel?.kind === 'custom' && kappa !== undefined) noteTheory(kernel, kappa, monitor);
  const run = new PaperRun(problem, settings, monitor, kappa ?? hintedKappa(settings.hints));
  try {
    const theta = settings.theta ?? DEFAULT_THETA;
    const rules = {
      kernel,
      step,
      kappa,
      theta,
      tau: settings.tau ?? n,
      // The theoretical step is short by design, and shorter the larger κ is.
      leastProgress: kappa === undefined ? 1e-4 : 1e-7,
      stepLength: createStepLength(step, kernel, kappa ?? 0),
    };
    const ending = settings.x0 === undefined ? fromOwnStart(run, rules) : fromGivenStart(run, rules, settings.x0);
    return conclude(run, ending, 'feasible');
  } finally {
    run.matrix.release();
  }
}

interface Rules extends PathRules {
  readonly step: StepChoice;
  /** Only for the steps that need it. */
  readonly kappa?: number;
}

type Result = PathEnding & Pick<Outcome, 'bound'>;

function fromGivenStart(run: PaperRun, rules: Rules, x0: Float64Array): Result {
  const { problem, form, settings, iterate } = run;
  const { z, s } = form.fromBox(startInBox(problem, form.box, x0, settings.y0));
  iterate.z.set(z);
  iterate.s.set(s);
  chooseMu(run);
  if (iterate.barrierAfter(rules.kernel, 0) > 1e100) {
    run.monitor.note('Ψ overflows at x0, so the start is moved towards the central path first.');
    centreStart(run, rules);
  }
  return attempt(run, rules);
}

function fromOwnStart(run: PaperRun, rules: Rules): Result {
  const { monitor, budget } = run;
  let result: Result | undefined;
  if (findInterior(run)) {
    monitor.note('Found a strictly feasible start. The counts leave that work out.');
    result = fromInterior(run, rules);
    if (result.status !== 'numerical_error') return result;
    monitor.note('Rounding has taken over, so the problem is embedded in one with more room and solved again.');
  } else {
    const limit = budget.reached();
    if (limit !== undefined) return { status: limit };
    monitor.note(
      'No strictly feasible point was found, so the problem is embedded in one that has one, with n + 1 pairs.',
    );
  }
  for (const reach of REACHES) {
    if (result?.isOutOfReach)
      monitor.note(`The added variable did not vanish: starting again, at ${brief(reach)} times the size of the data.`);
    run.beginStage(START_STAGE);
    const embedded = embed(run, reach);
    embedded.mu = run.settings.mu0 ?? embedded.mu;
    centreStart(run, rules);
    result = attempt(run, rules);
    if (!result.isOutOfReach) return result;
  }
  return { status: 'no_solution_found', reason: 'it found no solution near enough to any of its starts' };
}

/** A large handicap bends the central path so sharply that steps only creep. A start further down may be past the bend. */
function fromInterior(run: PaperRun, rules: Rules): Result {
  const centreAndFollow = (): Result => {
    chooseMu(run);
    centreStart(run, rules);
    return attempt(run, rules);
  };
  let result = centreAndFollow();
  for (const share of SMALLER_STARTS) {
    if (result.status !== 'no_solution_found' || run.settings.mu0 !== undefined || isProvedMonotone(run.problem)) break;
    const { iterate: stalled, record } = run;
    const counts = { ...record };
    run.beginStage(START_STAGE);
    if (approachCentralPath(run, share)) {
      run.monitor.note(`Starting again from a smaller point, because ${result.reason}.`);
      result = centreAndFollow();
    } else {
      run.iterate = stalled;
      Object.assign(record, counts);
    }
  }
  return result;
}

function chooseMu({ iterate, settings }: PaperRun): void {
  iterate.mu = settings.mu0 ?? (iterate.n > 0 ? iterate.gap() / iterate.n : 1);
}

/** The proofs start from Ψ ≤ τ. The method also runs from further away, so falling short is no failure. */
function centreStart(run: PaperRun, { kernel, tau }: Rules): void {
  centre(run, () => run.iterate.barrierAfter(kernel, 0) <= tau);
}

function attempt(run: PaperRun, rules: Rules): Result {
  const { kernel, step, kappa, theta, tau } = rules;
  const { iterate, epsilon } = run;
  const mu0 = iterate.mu;
  const parameters = { epsilon, kernel: kernel.label, step: stepLabel(step), theta, tau, mu0 };
  run.monitor.parameters(kappa === undefined ? parameters : { ...parameters, kappa });
  const firstBarrier = iterate.barrierAfter(kernel, 0);

  const ending = followPath(run, rules);
  const isAsProved = step.name === 'theoretical' && !ending.wentOn && !('reason' in ending);
  if (!isAsProved) return ending;
  return { ...ending, bound: feasibleBound(run, kernel, { kappa: kappa ?? 0, theta, tau, mu0, firstBarrier }) };
}

function chooseKappa(problem: Problem, settings: Settings, monitor: Monitor): number {
  const hinted = hintedKappa(settings.hints);
  if (hinted === 0) return 0;
  const proved = provedKappa(problem);
  if (hinted !== undefined) {
    const remark =
      proved === undefined || exceeds(proved, hinted)
        ? ', which is not proved'
        : exceeds(hinted, proved * 1.001)
          ? `. Without it the step would be longer, since κ ≤ ${formatNumber(proved, 6)} is proved`
          : '';
    monitor.note(`The step takes κ = ${formatNumber(hinted, 6)} from the hint${remark}.`);
  } else if (proved === undefined) {
    monitor.note('No bound on the handicap of M is known, so the step takes κ = 0. Give one with assume pstar(κ).');
  } else if (proved > 0) {
    monitor.note(`The step takes κ = ${formatNumber(proved, 6)}, the proved upper bound on the handicap of M.`);
  }
  return hinted ?? proved ?? 0;
}

function noteTheory(kernel: Kernel, kappa: number, monitor: Monitor): void {
  const equal = kernel.builtIn?.label;
  monitor.note(
    theoryOf(kernel, kappa) === undefined
      ? `The typed kernel takes the general theoretical step${equal ? `, like ${equal}, which it equals` : ''}.`
      : `The typed kernel equals ${equal}, so it takes that kernel's theoretical step.`,
  );
}
