import { setTimeout } from 'node:timers/promises';

/** Long enough for a slow machine; it only ends a wait that will never be met. */
export const PATIENCE = Number(process.env.LCP_TEST_PATIENCE ?? 300) * 1000;

/** Asks `probe` until it gives something truthy, and returns that. */
export async function until<Value>(what: string, probe: () => Value | Promise<Value>) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    const value = await probe();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Waited in vain for ${what}.`);
    await setTimeout(25);
  }
}
