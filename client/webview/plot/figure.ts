// A plot as plain data. The screen and the exported files are both drawn from it.

export interface Figure {
  x: Axis;
  y: Axis;
  series: Series[];
  /** Vertical lines. */
  marks?: Mark[];
  /** Set when x does not rise along a series. */
  wanders?: boolean;
}

export interface Axis {
  label: string;
  log?: boolean;
  /** Ticks only at whole numbers. */
  whole?: boolean;
  /** A linear axis reaches 0. */
  fromZero?: boolean;
  /** Larger values run off the plot. */
  max?: number;
}

export interface Series {
  label: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** A place in the palette, or grey for what only guides the eye. */
  style: number | 'guide';
  dashed?: boolean;
  /** By default a line, with its points marked while they are few. */
  shape?: 'curve' | 'stems' | 'spots';
}

export interface Mark {
  x: number;
  label: string;
}

/** The number of colours in a palette, on screen and on paper. */
export const PALETTE_SIZE = 8;

export function hasZero({ y }: Series): boolean {
  return Array.prototype.includes.call(y, 0);
}

/** Past the palette the colours repeat, so the lines are broken to tell them apart. */
export function repeatsColour({ style }: Series): boolean {
  return style !== 'guide' && style >= PALETTE_SIZE;
}
