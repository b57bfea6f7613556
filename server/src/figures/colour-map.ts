// A heat map's colours. Viridis grows lighter all the way, so it can be read in grey too.
import { extent, type ColourMap, type Heatmap, type Raster } from './figure';
import { isUsable, ticksOf, type Range, type Tick } from './scale';

export const BLANK = 255;

/** Red, green and blue, from the least value to the greatest. */
export function heatColours(): number[][] {
  // Loaded on first use, since the library builds all its schemes and start-up time counts.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { interpolateViridis } = require('d3-scale-chromatic') as typeof import('d3-scale-chromatic');
  return Array.from({ length: BLANK }, (_, level) => {
    const hex = interpolateViridis(level / (BLANK - 1));
    return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
  });
}

/** The greatest value is at the top. */
export const COLOUR_BAR: Raster = {
  width: 1,
  height: BLANK,
  levels: new Uint8Array(BLANK).map((_, row) => BLANK - 1 - row),
};

const known = new WeakMap<object, ColourMap>();

export function colourMapOf({ rows, cols, values, colours }: Heatmap): ColourMap {
  const made = colours ?? known.get(values);
  if (made?.width === cols) return made;
  const [low, high] = rangeOf(values);
  const levels = new Uint8Array(rows * cols);
  for (let i = 0; i < levels.length; i++) {
    const share = ((values[i] ?? NaN) / 2 - low / 2) / (high / 2 - low / 2);
    levels[i] = Number.isFinite(share) ? Math.round((BLANK - 1) * share) : BLANK;
  }
  const map: ColourMap = { width: cols, height: rows, levels, range: [low, high] };
  known.set(values, map);
  return map;
}

/** Each position is a share of the bar's height, from its foot. */
export function colourBarTicks({ range: [low, high] }: ColourMap, room: number): Tick[] {
  const ticks = ticksOf({ label: '' }, [low, high], room);
  return ticks.map(({ position, label }) => ({ position: (position - low) / (high - low), label }));
}

/** Values that differ only by rounding take the middle colour. */
function rangeOf(values: Heatmap['values']): Range {
  const [low, high] = extent(values);
  if (low > high) return [0, 1];
  const margin = isUsable([low / 2, high / 2]) ? 0 : Math.max(Math.abs(high) / 10, 1);
  return [low - margin, high + margin];
}
