import { Attempt } from '../../core/attempt';
import { RESIDUAL, STEPS } from '../../core/columns';
import { tryInTurn } from '../../core/fall-back';
import type { Method } from '../../core/method';
import { gaveUp, type StopReason, type MethodResult } from '../../core/result';
import type { Task } from '../../core/task';
import { followLemkeExactly } from '../../pivoting/exact-pivoting';
import { affordablePivots, tooLargeForTableau } from '../../pivoting/limits';
import { reductionFor } from '../reduction/reduction';
import { Lemke } from './lemke-path';

/** In exact arithmetic every covering vector gives the same status for a programme, so few are needed there. */
const MOST_COVERS = { lcp: 30, program: 2 };

export const LEMKE: Method = {
  name: 'lemke',
  help: "Lemke's complementary pivoting with lexicographic ties. For copositive-plus and sufficient M of modest size.",
  settings: [],
  needs: 'sufficient or copositive-plus',
  columns: [STEPS, RESIDUAL],
  // The path can be exponentially long.
  stepLimit: (n) => Math.ceil(Math.max(Math.min(1e10 / n ** 2, 2e6), 50 * n)),
  // The free unknowns of a horizontal LCP's own form would defeat it.
  run: (task) => tryInTurn(task, [{ forms: ['horizontal'], run: reductionFor(followToEnd).run }, { run: followToEnd }]),
};

function followToEnd(task: Task): MethodResult {
  return withLemke(task, (lemke, attempt) => {
    const end = lemke.fromTextbookCover(Infinity);
    const failure: StopReason =
      end === 'ray'
        ? gaveUp("Lemke's method ended on a ray, which proves nothing for this M; try method = auto.")
        : { status: 'numerical_error', message: "Rounding spoiled the end of Lemke's path; try method = auto." };
    return followLemkeExactly(attempt) ?? failure;
  });
}

/** The path from the covering vector e, and nothing after it. */
export const ONE_LEMKE_PATH: Method = {
  ...LEMKE,
  run: (task) =>
    withLemke(task, (lemke, attempt) => {
      const end = lemke.fromOnes(Infinity);
      if (!attempt.isSolved) task.monitor.note(`Lemke's path ${end === 'ray' ? 'ended on a ray' : `was ${end}`}.`);
      return undefined;
    }),
};

export const EXACT_LEMKE: Method = {
  ...LEMKE,
  run: (task) => withLemke(task, (_, attempt) => followLemkeExactly(attempt)),
};

export const LEMKE_RESTARTS: Method = {
  name: 'lemke_restarts',
  help: "Lemke's method from one covering vector after another. For M of no known class and modest size.",
  settings: [],
  columns: [STEPS, RESIDUAL],
  run: (task) =>
    withLemke(task, (lemke, attempt) => {
      const mostPivots = affordablePivots(lemke.form);
      lemke.fromOnes(Math.min(mostPivots, 1000 * lemke.size));
      const stopAt = lemke.pivots + mostPivots;
      const covers = MOST_COVERS[task.problem.kind];
      for (let count = 0; count < covers && lemke.pivots < stopAt && !attempt.isOver; count++) {
        lemke.fromRandomCover(Math.min(mostPivots, 100 * lemke.size));
      }
      return undefined;
    }),
};

export function withLemke(
  task: Task,
  follow: (lemke: Lemke, attempt: Attempt) => StopReason | undefined,
): MethodResult {
  const attempt = new Attempt(task, 'Lemke');
  const lemke = new Lemke(attempt);
  const failure = tooLargeForTableau(lemke.form) ?? follow(lemke, attempt);
  return { ...attempt.result(failure), ray: lemke.ray };
}
