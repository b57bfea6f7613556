// A double may stand for a decimal that it cannot hold, or for the result of a computation. Proofs must cover that.
import { Random } from '../../linalg/random';
import { greatestCommonDivisor, toIntegers } from './dyadic';

/** Gives whole numbers in the proportions of what the values stand for. Equal sizes are read alike. */
export type Reading = (values: ArrayLike<number>) => bigint[];

type Ratio = readonly [numerator: bigint, denominator: bigint];

/** Every decimal of up to this many digits comes back from its double. */
const TYPED_DIGITS = 15;
/** One computed value in ten has that few digits by chance, and one in ten thousand this few. */
const SHORT_DIGITS = 12;
/** People type 1e-14 or 2.5e-15. What a program prints of its rounding errors has five digits or more. */
const TINY_TYPED_DIGITS = 3;
/** Beside numbers of size 1, a smaller one may be all rounding. */
export const NEGLIGIBLE = 1e-13;
/** A computed value is moved by up to 2⁻⁴⁷ of its size, which is 64 roundings. */
const NUDGE = { bits: 47n + 16n, steps: 2 ** 16 };

/** Whole numbers and short binary fractions, such as 0.375, are stored as they were typed. */
export function isRounded(value: number): boolean {
  return Math.fround(value) !== value && !Number.isSafeInteger(value);
}

/** Whether it was surely typed or printed, and not computed. */
export function isShortDecimal(value: number, digits: number = SHORT_DIGITS): boolean {
  return Number(value.toPrecision(digits)) === value;
}

/** Whether it looks like what is left of a computed 0, such as cos(π/2) or 0.3 − 0.1 − 0.2. */
export function looksLikeNoise(value: number): boolean {
  return value !== 0 && Math.abs(value) < NEGLIGIBLE && !isShortDecimal(value, TINY_TYPED_DIGITS);
}

/** Decimals as they were typed, and all else as it is stored. */
export const AS_TYPED: Reading = (values) =>
  (Array.from(values).some(isRounded) ? reading(asTyped) : toIntegers)(values);
export const AS_STORED: Reading = toIntegers;

/**
 * The data as typed, first, and as stored. Values such as 1/3 and √2 have no decimal, so they are also moved a little either
 * way: a quantity that is 0 for the true values then takes both signs.
 */
export function readingsOf(...data: Float64Array[]): Reading[] {
  if (!data.some((values) => values.some(isRounded))) return [AS_TYPED];
  const nudged = data.some((values) => values.some(isComputed)) ? [1n, -1n] : [];
  return [AS_TYPED, AS_STORED, ...nudged.map((sign) => reading((value) => asNudged(value, sign)))];
}

function reading(ratioOf: (value: number) => Ratio): Reading {
  return (values) => {
    const ratios = Array.from(values, ratioOf);
    const denominators = [...new Set(ratios.map(([, denominator]) => denominator))];
    const common = denominators.reduce((soFar, value) => soFar * (value / greatestCommonDivisor(soFar, value)), 1n);
    return ratios.map(([numerator, denominator]) => numerator * (common / denominator));
  };
}

function asStored(value: number): Ratio {
  const [numerator, denominator] = toIntegers([value, 1]);
  return [numerator, denominator];
}

function asTyped(value: number): Ratio {
  if (!isRounded(value) || isComputed(value)) return asStored(value);
  const { digits, exponent } = decimalOf(value);
  const whole = BigInt(Math.sign(value)) * BigInt(digits);
  return exponent < 0 ? [whole, 10n ** BigInt(-exponent)] : [whole * 10n ** BigInt(exponent), 1n];
}

function asNudged(value: number, sign: bigint): Ratio {
  if (!isComputed(value)) return asTyped(value);
  const [numerator, denominator] = asStored(value);
  const random = new Random(Number(decimalOf(value).digits.slice(-9)));
  const step = sign * BigInt(Math.round(NUDGE.steps * (2 * random.uniform() - 1)));
  return [numerator * ((1n << NUDGE.bits) + step), denominator << NUDGE.bits];
}

function isComputed(value: number): boolean {
  return isRounded(value) && decimalOf(value).digits.length > TYPED_DIGITS;
}

/** The shortest digits · 10^exponent that is stored as |value|. */
function decimalOf(value: number): { digits: string; exponent: number } {
  const [mantissa, power] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  return { digits, exponent: Number(power) - digits.length + 1 };
}
