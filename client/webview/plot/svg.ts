// A figure for a paper: vectors and real text, black on white, whatever the editor's theme. Lengths are in points.
import { PALETTE_SIZE, type Figure, type Series } from './figure';
import { SUPERSCRIPTS, ticksOf, type View } from './scale';
import { markerOf, placeMarks, projectionOf, traceOf, type Frame, type Projection } from './trace';

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

export const POINTS_PER_MM = 72 / 25.4;

export function figureToSvg(figure: Figure, view: View, widthMm: number): Picture {
  const width = Math.round(widthMm * POINTS_PER_MM);
  const height = Math.round(width * (figure.wanders ? 0.7 : 0.55));
  const yTicks = ticksOf(figure.y, view.y, height / 22);
  const left = (figure.y.label ? 22 : 8) + LETTER * Math.max(2, ...yTicks.map(({ label }) => label.length));
  const frame = { left, top: 6, width: width - left - 14, height };
  const projection = projectionOf(figure, view, frame);
  const bottom = frame.top + height;

  const ticks = [
    ...ticksOf(figure.x, view.x, frame.width / 48).map(({ position, label }) => {
      const x = left + frame.width * share(position, view.x);
      return gridLine(x, frame.top, x, bottom) + text(label, { x, y: bottom + 12, 'text-anchor': 'middle' });
    }),
    ...yTicks.map(({ position, label }) => {
      const y = bottom - height * share(position, view.y);
      return gridLine(left, y, left + frame.width, y) + text(label, { x: left - 4, y: y + 3, 'text-anchor': 'end' });
    }),
  ];
  const middle = frame.top + height / 2;
  const legend = legendOf(figure, projection, bottom + 41, width);
  return picture(width, legend.bottom, [
    tag('clipPath', { id: 'frame' }, rectangle(frame, {})),
    ...ticks,
    text(figure.x.label, { x: left + frame.width / 2, y: bottom + 25, 'text-anchor': 'middle' }),
    text(figure.y.label, { transform: `translate(11 ${middle}) rotate(-90)`, 'text-anchor': 'middle' }),
    ...marksOf(figure, projection),
    tag('g', { 'clip-path': 'url(#frame)' }, figure.series.map((series) => seriesOf(series, projection)).join('\n')),
    rectangle(frame, { fill: 'none', stroke: '#000', 'stroke-width': 0.6 }),
    ...legend.parts,
  ]);
}

export function picture(width: number, height: number, parts: string[]): Picture {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: `${width}pt`,
    height: `${height}pt`,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 9,
  };
  const body = [rectangle({ left: 0, top: 0, width, height }, { fill: '#fff' }), ...parts].join('\n');
  return { svg: `<?xml version="1.0" encoding="UTF-8"?>\n${tag('svg', attributes, `\n${body}\n`)}\n`, width, height };
}

type Attributes = Record<string, string | number | undefined>;

export function tag(name: string, attributes: Attributes, markup = ''): string {
  const written = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === 'number' ? Math.round(100 * value) / 100 : escape(value)}"`;
  });
  return `<${name}${written.join('')}${markup ? `>${markup}</${name}>` : '/>'}`;
}

export function rectangle({ left, top, width, height }: Frame, attributes: Attributes): string {
  return tag('rect', { x: left, y: top, width, height, ...attributes });
}

/** Okabe and Ito's colours, which stay apart under colour blindness, with a darker yellow and a violet. */
export const PAPER_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#b8860b', '#56b4e9', '#6a3d9a', '#000000'];

/** Lines without markers differ by their dashes too, for print in grey. */
const DASHES = [undefined, '6 2', '1.5 1.5', '6 2 1.5 2'];
const LETTER = 5;
const RADIUS = 2;
const SAMPLE = 20;

function inkOf({ style, dashed, shape }: Series, hasMarkers: boolean): Attributes {
  const stroke = style === 'guide' ? '#666666' : PAPER_COLOURS[style % PALETTE_SIZE];
  const ownDash =
    hasMarkers || style === 'guide' || shape === 'stems'
      ? undefined
      : DASHES[(style + Math.floor(style / PALETTE_SIZE)) % DASHES.length];
  return { fill: 'none', stroke, 'stroke-width': dashed ? 0.7 : 1.1, 'stroke-dasharray': dashed ? '3 3' : ownDash };
}

function seriesOf(series: Series, projection: Projection): string {
  const { line, markers, zeros, drops } = traceOf(series, projection, RADIUS);
  const ink = inkOf(series, markers !== '');
  return [
    line && tag('path', { d: line, ...ink, 'stroke-linejoin': 'round' }),
    markers && tag('path', { d: markers, ...markerInk(series, ink) }),
    drops && tag('path', { d: drops, ...ink, 'stroke-width': 0.6, 'stroke-dasharray': '1 2' }),
    zeros && tag('path', { d: zeros, fill: '#fff', stroke: ink.stroke, 'stroke-width': 0.6 }),
  ].join('');
}

function markerInk({ dashed }: Series, { stroke }: Attributes): Attributes {
  return dashed ? { fill: '#fff', stroke, 'stroke-width': 0.6 } : { fill: stroke };
}

function marksOf({ marks = [] }: Figure, projection: Projection): string[] {
  const { top, height } = projection.frame;
  return placeMarks(marks, projection, 4).map(
    ({ x, label }) =>
      tag('line', {
        x1: x,
        y1: top,
        x2: x,
        y2: top + height,
        stroke: '#888',
        'stroke-width': 0.4,
        'stroke-dasharray': '1 2',
      }) + text(label, { x: x + 2, y: top + 8, 'font-size': 7, fill: '#555' }),
  );
}

/** Entries flow in rows below the plot, where they cannot cover a curve. */
function legendOf(
  figure: Figure,
  projection: Projection,
  top: number,
  width: number,
): { parts: string[]; bottom: number } {
  if (figure.series.length === 1 && figure.series[0].label === figure.y.label) return { parts: [], bottom: top - 10 };
  const { left } = projection.frame;
  const longest = Math.floor((width - left - SAMPLE - 6) / (0.9 * LETTER));
  let [x, y] = [left, top];
  const parts = figure.series.map((series) => {
    const label = series.label.length > longest ? `${series.label.slice(0, longest - 1)}…` : series.label;
    const length = SAMPLE + 4 + LETTER * label.length;
    if (x > left && x + length > width) [x, y] = [left, y + 12];
    const { line, markers } = traceOf(series, projection, RADIUS);
    const ink = inkOf(series, markers !== '');
    const sample = markers && series.style !== 'guide' && markerOf(series.style, x + SAMPLE / 2, y - 3, RADIUS);
    const entry = [
      line && tag('line', { x1: x, y1: y - 3, x2: x + SAMPLE, y2: y - 3, ...ink }),
      sample ? tag('path', { d: sample, ...markerInk(series, ink) }) : '',
      text(label, { x: x + SAMPLE + 4, y }),
    ];
    x += length + 10;
    return entry.join('');
  });
  return { parts, bottom: y + 7 };
}

function gridLine(x1: number, y1: number, x2: number, y2: number): string {
  return tag('line', { x1, y1, x2, y2, stroke: '#e0e0e0', 'stroke-width': 0.4 });
}

/** Few fonts have all the superscript digits, so an exponent is set as small raised text. */
function text(content: string, attributes: Attributes): string {
  if (content === '') return '';
  const markup = escape(content).replace(new RegExp(`[⁻${SUPERSCRIPTS}]+$`), (exponent) => {
    const plain = exponent.replace(/./g, (sign) => (sign === '⁻' ? '−' : String(SUPERSCRIPTS.indexOf(sign))));
    return tag('tspan', { dy: -3.5, 'font-size': 6.5 }, plain);
  });
  return tag('text', attributes, markup);
}

function share(position: number, [low, high]: [number, number]): number {
  return (position - low) / (high - low);
}

/** XML has no way to write most control characters. */
function escape(content: string): string {
  return content.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
