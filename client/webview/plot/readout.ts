// The values under the cursor.
import { formatCount, formatNumber } from '../model/format';
import type { Figure, Series } from './figure';
import type { Projection } from './trace';

/** A point of a figure: which series, and where along it. */
export interface Spot {
  series: number;
  index: number;
}

export interface Readout {
  heading: string;
  lines: { series: Series; value: string }[];
}

export function nearestSpot(figure: Figure, projection: Projection, x: number, y: number): Spot | undefined {
  const { top, height } = projection.frame;
  // Along an axis of iterations the eye follows x; y only chooses among the series.
  const weightOfY = figure.wanders ? 1 : 0.02;
  let nearest: Spot | undefined;
  let least = Infinity;
  for (const [series, { x: xs, y: ys }] of figure.series.entries()) {
    for (let index = 0; index < xs.length; index++) {
      const across = (projection.x(xs[index]) - x) ** 2;
      if (!(across < least)) continue;
      const distance = across + weightOfY * (Math.min(projection.y(ys[index]), top + height) - y) ** 2;
      if (distance < least) [nearest, least] = [{ series, index }, distance];
    }
  }
  return nearest;
}

/** The spot's own value, and that of every other series which has a point at the same x. */
export function readoutAt(figure: Figure, { series: own, index }: Spot): Readout {
  const chosen = figure.series[own];
  const x = chosen.x[index];
  const heading = `${figure.x.label} ${figure.x.whole ? formatCount(x) : `= ${formatNumber(x, 6)}`}`;
  const valueOf = (y: number): string => (figure.y.whole ? formatCount(y) : formatNumber(y, 6));
  if (figure.wanders) {
    return {
      heading: `${heading}, ${figure.y.label} = ${valueOf(chosen.y[index])}`,
      lines: [{ series: chosen, value: '' }],
    };
  }
  const lines = figure.series.flatMap((series) => {
    const place = series.x[index] === x ? index : Array.prototype.lastIndexOf.call(series.x, x);
    return place < 0 ? [] : [{ series, value: valueOf(series.y[place]) }];
  });
  return { heading, lines };
}
