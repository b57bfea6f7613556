// Axes work in positions: a value itself, or its logarithm on a log axis.
import { formatCount, formatNumber } from '../model/format';
import { hasZero, type Axis, type Figure } from './figure';

export type Range = [low: number, high: number];

/** The part of a figure that is on show. */
export interface View {
  x: Range;
  y: Range;
}

export interface Tick {
  position: number;
  label: string;
}

export function positionOf(axis: Axis, value: number): number {
  return axis.log ? Math.log10(value) : value;
}

export function wholeView(figure: Figure): View {
  const rangeOf = (side: 'x' | 'y'): Range => {
    const axis = figure[side];
    let [low, high] = axis.fromZero && !axis.log ? [0, 0] : [Infinity, -Infinity];
    for (const series of figure.series) {
      const values = series[side];
      for (let i = 0; i < values.length; i++) {
        const position = positionOf(axis, Math.min(values[i], axis.max ?? Infinity));
        if (!Number.isFinite(position)) continue;
        low = Math.min(low, position);
        high = Math.max(high, position);
      }
    }
    if (side === 'y' && axis.log) [low, high] = roomyDecades([low, high], figure);
    const [paddedLow, paddedHigh] = padded([low, high], side === 'x' && !figure.wanders ? 0.03 : 0.07);
    return [paddedLow, axis.max === undefined ? paddedHigh : Math.min(paddedHigh, positionOf(axis, axis.max))];
  };
  return { x: rangeOf('x'), y: rangeOf('y') };
}

/** `factor` below 1 zooms in. It stops where rounding would make ticks meaningless. */
export function zoomed(range: Range, centre: number, factor: number): Range {
  const next: Range = [centre + (range[0] - centre) * factor, centre + (range[1] - centre) * factor];
  return isUsable(next) ? next : range;
}

export function isUsable([low, high]: Range): boolean {
  return high - low > Math.max(1e-11 * Math.abs(high), 1e-290) && high - low < Infinity;
}

/** About `room` round ticks. */
export function ticksOf(axis: Axis, [low, high]: Range, room: number): Tick[] {
  if (!axis.log) return linearTicks([low, high], room, axis.whole);
  const decades = multiples([low, high], Math.max(roundStep((high - low) / room), 1));
  if (high - low > 2.2) return decades.map((position) => ({ position, label: powerOfTen(position) }));
  const values = multiples([Math.floor(low), high], 1)
    .flatMap((decade) => [1, 2, 5].map((digit) => Number(`${digit}e${decade}`)))
    .filter((value) => Math.log10(value) >= low && Math.log10(value) <= high);
  const ticks =
    values.length >= 3
      ? values.map((position) => ({ position, label: formatNumber(position) }))
      : linearTicks([10 ** low, 10 ** high], room, axis.whole);
  return ticks.map(({ position, label }) => ({ position: Math.log10(position), label }));
}

export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** At least a decade, so that the scale reads as logarithmic, and a floor apart from the curves for exact zeros. */
function roomyDecades([low, high]: Range, { series }: Figure): Range {
  if (low > high) return [-16, 0];
  const lacking = Math.max(1 - (high - low), 0);
  const floor = series.some(hasZero) ? 0.2 * (high - low + lacking) : 0;
  return [low - lacking / 2 - floor, high + lacking / 2];
}

function padded([low, high]: Range, share: number): Range {
  if (low > high) return [0, 1];
  const span = high / 2 - low / 2;
  const margin = isUsable([low / 2, high / 2]) ? 2 * share * span : Math.abs(high) / 10 || 1;
  return [Math.max(low - margin, -LARGEST), Math.min(high + margin, LARGEST)];
}

/** So that the length of a range is finite too. */
const LARGEST = Number.MAX_VALUE / 4;

function linearTicks(range: Range, room: number, whole = false): Tick[] {
  const step = Math.max(roundStep((range[1] - range[0]) / room), whole ? 1 : 0);
  const size = Math.max(Math.abs(range[0]), Math.abs(range[1]));
  const digits = Math.min(Math.max(Math.ceil(Math.log10(size / step)) + 2, 1), 15);
  const labelOf = (value: number): string => (whole ? formatCount(value) : formatNumber(value, digits));
  return multiples(range, step).map((position) => ({ position, label: labelOf(position) }));
}

/** The least of 1, 2 and 5 times a power of ten that is not below `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}

function multiples([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step) - first + 1;
  return count > 0 && count < 1000 ? Array.from({ length: count }, (_, i) => (first + i) * step + 0) : [];
}

function powerOfTen(exponent: number): string {
  if (exponent === 0 || exponent === 1) return String(10 ** exponent);
  return `10${String(exponent).replace(/./g, (digit) => (digit === '-' ? '⁻' : SUPERSCRIPTS[Number(digit)]))}`;
}
