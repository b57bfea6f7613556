import { describeSolve, solveText, type FreshSolve } from './fresh-solve';
import { obstacle, spd, stringObstacle, tridiagonal } from './problems';
import type { Section } from './section';

export const section: Section = (report) => {
  const row = (what: string, run: FreshSolve, extra: string, text: string, met: boolean): void =>
    report({
      what,
      measured: `${describeSolve(run)}, ${run.gigabytes.toFixed(2)} GB${extra}`,
      target: { text, met: met && run.status === 'solved' },
    });

  const small = solveText(obstacle(316));
  const large = solveText(obstacle(1000));
  const growth = large.seconds / small.seconds;
  row(
    'obstacle-1000',
    large,
    `, ${growth.toFixed(1)} times obstacle-316`,
    'under 3 GB, at most 40 times',
    large.gigabytes < 3 && growth <= 40,
  );

  for (const [name, problem] of Object.entries({ tridiagonal, 'string obstacle': stringObstacle })) {
    const quarter = solveText(problem(250_000));
    const whole = solveText(problem(1_000_000));
    const extra = `, ${(whole.seconds / quarter.seconds).toFixed(1)} times n = 250,000`;
    row(`${name}, n = 1,000,000`, whole, extra, 'under 5 s', whole.seconds < 5);
  }

  const dense = solveText(spd(4000));
  row('spd-4000', dense, '', 'under 1.5 GB', dense.gigabytes < 1.5);
};
