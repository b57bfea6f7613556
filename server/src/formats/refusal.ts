import type { FilePlace } from './format';

/** Unwinds a reader that has met bad input. `readFile` turns it into a value, so it never leaves this layer. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly place?: FilePlace,
  ) {
    super(message);
  }
}

/** For trying one reading of a file before another. */
export function attempt<T>(read: () => T): T | Refusal {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
