import { formatNumber } from '../wording';

/** How numbers, vectors and places in M appear in evidence. Indices are printed from 1. */

const SHOWN_ENTRIES = 12;

/** Both numbers, with enough digits to tell them apart. */
export function formatDistinctly(first: number, second: number): [string, string] {
  let digits = 6;
  while (digits < 17 && formatNumber(first, digits) === formatNumber(second, digits)) digits++;
  return [formatNumber(first, digits), formatNumber(second, digits)];
}

/** A bound stays true when it is printed. */
export function roundedTowards(direction: 'up' | 'down', value: number, digits = 6): number {
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const nearest = Number(`${mantissa}e${exponent}`);
  if (direction === 'up' ? nearest >= value : nearest <= value) return nearest;
  const whole = Number(mantissa.replace('.', '')) + (direction === 'up' ? 1 : -1);
  return Number(`${whole}e${Number(exponent) - digits + 1}`);
}

/** Rounded down, but without showing the allowance for rounding: 0.24999999999999 is 0.25. */
export function formatLowerBound(value: number, digits = 6): string {
  return formatNumber(roundedTowards('down', Math.min(Number.MAX_VALUE, value * (1 + 1e-10)), digits));
}

export function formatUpperBound(value: number, digits = 6): string {
  return formatNumber(roundedTowards('up', value * (1 - 1e-13), digits));
}

/** "x = [1, -2]"; a long vector by its nonzero entries, or by its first ones. */
export function formatVector(x: Float64Array, digits = 6): string {
  const list = (values: Float64Array): string => Array.from(values, (value) => formatNumber(value, digits)).join(', ');
  if (x.length <= SHOWN_ENTRIES) return `x = [${list(x)}]`;
  const support = supportOf(x);
  const entries = support.slice(0, SHOWN_ENTRIES).map((i) => `x(${i + 1}) = ${formatNumber(x[i], digits)}`);
  const rest =
    support.length > SHOWN_ENTRIES ? `${support.length - SHOWN_ENTRIES} more nonzero entries` : '0 elsewhere';
  return `x with ${entries.join(', ')} and ${rest}`;
}

export function supportOf(x: Float64Array): number[] {
  const support: number[] = [];
  for (let i = 0; i < x.length; i++) if (x[i] !== 0) support.push(i);
  return support;
}

export function entryName(row: number, col: number): string {
  return `entry (${row + 1}, ${col + 1})`;
}

export function minorName(indices: ArrayLike<number>): string {
  if (indices.length === 1) return entryName(indices[0], indices[0]);
  return `the principal minor on rows ${Array.from(indices, (i) => i + 1).join(', ')}`;
}
