import Mocha from 'mocha';

/** Runs the tests that `declare` declares. It rejects when one fails or is skipped, or when there is none. */
export async function runMocha(declare: () => Promise<void>) {
  // No test measures time; the limit only ends one that hangs.
  const mocha = new Mocha({ timeout: 900_000, slow: Infinity, failZero: true, forbidPending: true, forbidOnly: true });
  if (process.env.LCP_TEST_GREP) mocha.grep(new RegExp(process.env.LCP_TEST_GREP));
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  await declare();
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} of the editor tests failed.`);
}
