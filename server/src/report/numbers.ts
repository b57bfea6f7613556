import type { Reading } from '../protocol';

/** Three significant digits with an exponent of fixed width, so that a column of them lines up. */
export function scientific(value: Reading): string {
  return value === null
    ? ''
    : value.toExponential(2).replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
}

/** At most `digits` significant digits, with no trailing zeros. */
export function rounded(value: number, digits: number): string {
  const short = Number(value.toPrecision(digits));
  return short !== 0 && Math.abs(short) < 1e-4 ? short.toExponential() : String(short);
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${rounded(1000 * seconds, 3)} ms` : `${rounded(seconds, 3)} s`;
}
