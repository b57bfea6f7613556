import { Attempt } from '../../core/attempt';
import { ALPHA, GAP, MU, RESIDUAL, STEPS } from '../../core/columns';
import { tryInTurn, type Approach } from '../../core/fall-back';
import type { Method } from '../../core/method';
import { isSolved, type MethodResult } from '../../core/result';
import { ScaledLcp } from '../../core/scaled-lcp';
import type { Task } from '../../core/task';
import { proveInfeasibility } from '../../postsolve/certificates/infeasibility';
import { polishAt } from '../../postsolve/polish';
import { matrixScaling } from '../../presolve/equilibration';
import type { Scaling } from '../../problem/box-lcp';
import { LCPS, PROGRAMS } from '../../problem/conversion';
import { WIDE_NEIGHBOURHOOD } from '../wide-neighbourhood/method';
import { lpSolver } from './lp-solver';
import { CAREFUL, HURRIED, PredictorCorrector, STAGE } from './predictor-corrector';

const STARTS: readonly Approach[] = [
  { run: fromUsualStart },
  // From near, the steps jam when the solution is much larger than the estimate. From far, a power of ten costs a step.
  restart('far inside the bounds, in case the solution is large', { margin: 1e5 }),
  restart('in units that suit the best point', { scaling: scalingAround }),
  // Geometric means suit a programme badly when no scaling can bring its entries together.
  { ...restart("with Ruiz's scaling alone", { scaling: ({ lcp }) => matrixScaling(lcp.given.M) }), forms: PROGRAMS },
  restart('in units that suit the best point of all starts', { scaling: scalingAround }),
];

/** A large handicap may stall Mehrotra's steps. The wide neighbourhood is proved for every sufficient M. */
const HAND_OVER: Approach = {
  note: 'It stalled: handing over to the wide neighbourhood.',
  forms: LCPS,
  applies: (_, { witness }) => witness?.kappa !== Infinity,
  run(task) {
    const wide = WIDE_NEIGHBOURHOOD.run({ ...task, settings: { ...task.settings, x0: undefined, y0: undefined } });
    const attempt = new Attempt(task, WIDE_NEIGHBOURHOOD.name);
    if (wide.point && isSolved(wide)) polishAt(attempt, task.lcp.scaled(wide.point.x));
    return { ...attempt.result(), witness: wide.witness };
  },
};

export const PREDICTOR_CORRECTOR: Method = {
  name: 'predictor_corrector',
  help: "Mehrotra's interior-point method from an infeasible start, polished on the active set. For sufficient M.",
  settings: [],
  needs: 'sufficient',
  columns: [STEPS, MU, GAP, RESIDUAL, ALPHA],
  seeksCertificate: true,
  run: (task) => tryInTurn(task, [...STARTS, HAND_OVER]),
};

/** For `auto`, which has better methods to go on to. */
export const MEHROTRA_ALONE: Method = { ...PREDICTOR_CORRECTOR, run: (task) => tryInTurn(task, STARTS) };

function fromUsualStart(task: Task): MethodResult {
  const attempt = new Attempt(task, STAGE);
  const method = new PredictorCorrector(attempt);
  method.run(HURRIED);
  if (attempt.isOver) return attempt.result();

  task.monitor.note('Progress has slowed: looking for a certificate that there is no solution.');
  const result = withCertificate(attempt, method);
  if (result.failure || attempt.isOver) return result;
  task.monitor.note('No certificate was found: going on with the predictor-corrector.');
  method.run(CAREFUL);
  return attempt.result();
}

function restart(how: string, options: { margin?: number; scaling?(task: Task): Scaling }): Approach {
  return {
    note: `It stalled: starting again ${how}.`,
    // A witness shows that M is not monotone, and then a stall is no matter of rounding.
    applies: (_, { witness }) => !witness,
    run(task) {
      const lcp = options.scaling ? new ScaledLcp(task.lcp.test, options.scaling(task)) : task.lcp;
      try {
        const attempt = new Attempt({ ...task, lcp }, STAGE);
        const method = new PredictorCorrector(attempt, options.margin);
        method.run(CAREFUL);
        // In other units a certificate may show too.
        return options.scaling && !attempt.isOver ? withCertificate(attempt, method) : attempt.result();
      } finally {
        if (lcp !== task.lcp) lcp.release();
      }
    },
  };
}

/**
 * The steps are accurate beside the largest unknown, which may not do for a small row. This brings each xᵢ and its row
 * two thirds of the way to one size, on a logarithmic scale.
 */
function scalingAround({ lcp, start }: Task): Scaling {
  const { row, column } = lcp.scaling;
  const { rowSizes, smallestDatum } = lcp.test;
  const x = start ? lcp.scaled(start) : lcp.origin();
  const factors = lcp.slack(x).map((s, i) => {
    const ratio = Math.max(Math.abs(x[i]), smallestDatum) / Math.max(Math.abs(s), rowSizes[i] * row[i], smallestDatum);
    return 2 ** Math.round(Math.log2(ratio) / 3 || 0);
  });
  return { row: row.map((scale, i) => scale * factors[i]), column: column.map((scale, i) => scale * factors[i]) };
}

function withCertificate(attempt: Attempt, { stepper }: PredictorCorrector): MethodResult {
  return {
    ...attempt.result(),
    failure: proveInfeasibility(attempt.task, lpSolver(attempt.task), stepper.direction.x),
  };
}
