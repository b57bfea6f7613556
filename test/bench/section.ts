/** One line of the benchmark's output. */
export interface Measurement {
  what: string;
  /** The figures, with their units. */
  measured: string;
  target?: { text: string; met: boolean };
}

export type Section = (report: (measurement: Measurement) => void) => void | Promise<void>;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function secondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}
