// A series as SVG path data, which a canvas can draw too.
import { PALETTE_SIZE, type Figure, type Mark, type Series } from './figure';
import { positionOf, type View } from './scale';

export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Turns values into pixels. */
export interface Projection {
  frame: Frame;
  x(value: number): number;
  y(value: number): number;
}

export interface Trace {
  line: string;
  markers: string;
  /** Exact zeros have no place on a log axis, so they stand as open triangles on its floor. */
  zeros: string;
  /** The lines down to them. */
  drops: string;
}

export function projectionOf(figure: Figure, { x, y }: View, frame: Frame): Projection {
  return {
    frame,
    x: (value) => frame.left + frame.width * ((positionOf(figure.x, value) - x[0]) / (x[1] - x[0])),
    y: (value) => frame.top + frame.height * ((y[1] - positionOf(figure.y, value)) / (y[1] - y[0])),
  };
}

export function traceOf(series: Series, projection: Projection, radius: number): Trace {
  const { frame } = projection;
  const trace = { line: '', markers: '', zeros: '', drops: '' };
  if (series.shape === undefined || series.shape === 'curve') trace.line = lineOf(series, projection);
  if (series.shape === 'curve' || series.style === 'guide') return trace;

  const shown = indicesInFrame(series, projection, series.shape ? Infinity : frame.width / (4 * radius));
  for (const index of shown) {
    const [x, y] = [projection.x(series.x[index]), projection.y(series.y[index])];
    if (y === Infinity && series.y[index] === 0) {
      const floor = floorOf(frame, radius);
      const [fromX, fromY] = [projection.x(series.x[index - 1]), projection.y(series.y[index - 1])];
      if (Number.isFinite(fromX + fromY)) trace.drops += `M${point(fromX, fromY)}L${point(x, floor - radius)}`;
      trace.zeros += marker(TRIANGLE_DOWN, x, floor, 1.3 * radius);
    }
    if (!Number.isFinite(y)) continue;
    if (series.shape === 'stems') trace.line += `M${point(x, projection.y(0))}L${point(x, y)}`;
    trace.markers += markerOf(series.style, x, y, series.shape === 'spots' ? 1.8 * radius : radius);
  }
  return trace;
}

export function markerOf(style: number, x: number, y: number, radius: number): string {
  return marker(MARKERS[(style + Math.floor(style / PALETTE_SIZE)) % MARKERS.length], x, y, radius);
}

export function floorOf(frame: Frame, radius: number): number {
  return frame.top + frame.height - 2.2 * radius;
}

/** The marks inside the frame. One that crowds the last is left out, or loses its label. */
export function placeMarks(marks: Mark[], projection: Projection, letterWidth: number): Mark[] {
  const { left, width } = projection.frame;
  let taken = -Infinity;
  return marks
    .map(({ x, label }) => ({ x: projection.x(x), label }))
    .filter(({ x }, i, all) => x >= left && x <= left + width && (i === 0 || x - all[i - 1].x >= letterWidth))
    .map(({ x, label }) => {
      const end = x + (label.length + 1) * letterWidth;
      if (x < taken || end > left + width + letterWidth) return { x, label: '' };
      taken = end;
      return { x, label };
    });
}

/** Keeps the first, lowest, highest and last point of each half pixel, so a million points draw as a few thousand. */
function lineOf({ x: xs, y: ys }: Series, projection: Projection): string {
  const { left, width } = projection.frame;
  const parts: string[] = [];
  let column: { place: number; points: Record<'first' | 'low' | 'high' | 'last', Vertex> } | undefined;
  let command = 'M';
  const flush = (): void => {
    const vertices = [...new Set(Object.values(column?.points ?? {}))].sort((a, b) => a.index - b.index);
    for (const { x, y } of vertices) {
      parts.push(command + point(x, y));
      command = 'L';
    }
    column = undefined;
  };
  for (let index = 0; index < xs.length; index++) {
    const vertex = { index, x: projection.x(xs[index]), y: projection.y(ys[index]) };
    if (!Number.isFinite(vertex.x + vertex.y)) {
      flush();
      command = 'M';
      continue;
    }
    // All that lies beyond an edge counts as one column.
    const place = Math.floor(2 * Math.min(Math.max(vertex.x - left, -1), width + 1));
    if (place !== column?.place) flush();
    column ??= { place, points: { first: vertex, low: vertex, high: vertex, last: vertex } };
    if (vertex.y < column.points.low.y) column.points.low = vertex;
    if (vertex.y > column.points.high.y) column.points.high = vertex;
    column.points.last = vertex;
  }
  flush();
  return parts.join('');
}

interface Vertex {
  index: number;
  x: number;
  y: number;
}

/** None when there are more than `most`. */
function indicesInFrame({ x: xs }: Series, projection: Projection, most: number): number[] {
  const { left, width } = projection.frame;
  const indices = [];
  for (let index = 0; index < xs.length; index++) {
    const x = projection.x(xs[index]);
    if (x >= left && x <= left + width && indices.push(index) > most) return [];
  }
  return indices;
}

/** Viewers fail on coordinates far outside the picture. */
function point(x: number, y: number): string {
  const tidy = (value: number): number => Math.round(100 * Math.min(Math.max(value, -1e6), 1e6)) / 100;
  return `${tidy(x)} ${tidy(y)}`;
}

type Polygon = [corners: number, turn: number, size: number];

const TRIANGLE_DOWN: Polygon = [3, 0.25, 1.35];
const MARKERS: Polygon[] = [
  [16, 0, 1],
  [4, 0.125, 1.25],
  [4, 0, 1.3],
  [3, 0.75, 1.35],
];

function marker([corners, turn, size]: Polygon, x: number, y: number, radius: number): string {
  const vertices = Array.from({ length: corners }, (_, corner) => {
    const angle = 2 * Math.PI * (turn + corner / corners);
    return point(x + size * radius * Math.cos(angle), y + size * radius * Math.sin(angle));
  });
  return `M${vertices.join('L')}Z`;
}
