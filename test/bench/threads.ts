import { withCase } from './families';
import { bestOfThree, freshSolve } from './fresh-solve';
import type { Section } from './section';

/** Problems whose time goes on factorisations or passes over M, with `--jobs 1` and on all cores. */
export const section: Section = (report, cases = ['rough-60', 'singular-4000', 'deblur-4000', 'plate-200']) => {
  for (const what of cases) {
    const measured = withCase(what, (file) => {
      const [alone, together] = [['--jobs', '1'], []].map(
        (flags) => bestOfThree(() => freshSolve(file, ...flags)).seconds,
      );
      return `${alone.toPrecision(3)} s on one core, ${together.toPrecision(3)} s on all; ratio ${(together / alone).toFixed(2)}`;
    });
    report({ what, measured });
  }
};
