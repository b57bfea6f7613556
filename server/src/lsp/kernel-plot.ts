const WIDTH = 260;
const HEIGHT = 96;
const PLOT = { left: 30, right: WIDTH - 14, top: 8, bottom: HEIGHT - 18 };

// An image cannot see the theme. These two have a contrast of at least 3.5 against both white and near-black.
const INK = '#858585';
const CURVE = '#2f86e0';

/** A small SVG plot of ψ from its values at ascending t > 0; undefined when too few of them are finite. */
export function kernelPlot(t: readonly number[], values: readonly number[]): string | undefined {
  const lastT = t[t.length - 1];
  // The barrier near 0 would flatten the rest, so the frame fits the values from t = 0.4 on.
  const framed = values.filter((value, i) => t[i] >= 0.4 && Number.isFinite(value));
  if (framed.length < 2) return undefined;
  const low = -roundedUp(-Math.min(0, ...framed));
  const high = roundedUp(Math.max(0, ...framed)) || (low < 0 ? 0 : 1);
  if (!Number.isFinite(high - low)) return undefined;

  const x = (value: number): string => (PLOT.left + (value / lastT) * (PLOT.right - PLOT.left)).toFixed(1);
  const y = (value: number): string => {
    const share = Math.max(-10, Math.min(10, (value - low) / (high - low)));
    return (PLOT.bottom - share * (PLOT.bottom - PLOT.top)).toFixed(1);
  };
  const curve = values
    .map((value, i) =>
      Number.isFinite(value) ? `${Number.isFinite(values[i - 1]) ? 'L' : 'M'}${x(t[i])} ${y(value)}` : '',
    )
    .join('');
  const tTicks = Array.from({ length: Math.floor(lastT) + 1 }, (_, tick) => tick);
  const psiTicks = [...new Set([low, 0, high])];

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="11" fill="${INK}">`,
    `<clipPath id="frame"><rect y="${PLOT.top}" width="${WIDTH}" height="${PLOT.bottom - PLOT.top + 1}"/></clipPath>`,
    `<path d="M${PLOT.left} ${PLOT.top}V${PLOT.bottom}M${PLOT.left} ${y(0)}H${PLOT.right}" stroke="${INK}"/>`,
    `<path d="M${x(1)} ${PLOT.top}V${PLOT.bottom}" stroke="${INK}" stroke-dasharray="2 3" opacity="0.6"/>`,
    ...tTicks.map((tick) => `<text x="${x(tick)}" y="${HEIGHT - 4}" text-anchor="middle">${tick}</text>`),
    ...psiTicks.map(
      (tick) => `<text x="${PLOT.left - 4}" y="${y(tick)}" dy="4" text-anchor="end">${label(tick)}</text>`,
    ),
    `<text x="${PLOT.right + 5}" y="${y(0)}" dy="4" font-style="italic">t</text>`,
    `<text x="${x(1)}" dx="6" y="${PLOT.top + 10}" font-style="italic">ψ(t)</text>`,
    `<path d="${curve}" fill="none" stroke="${CURVE}" stroke-width="2" stroke-linejoin="round" clip-path="url(#frame)"/>`,
    '</svg>',
  ].join('');
}

/** Up to one significant digit. Rounding noise around ψ(1) = 0 counts as 0. */
function roundedUp(value: number): number {
  if (value < 1e-9) return 0;
  const unit = 10 ** Math.floor(Math.log10(value));
  return Number((Math.ceil(value / unit) * unit).toPrecision(1));
}

function label(tick: number): string {
  const size = Math.abs(tick);
  return size !== 0 && (size >= 1e4 || size < 0.01) ? tick.toExponential(0).replace('+', '') : String(tick);
}
