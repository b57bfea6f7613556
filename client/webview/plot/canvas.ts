// uPlot lays out the axes and follows the mouse. The series are drawn here, from the same traces as an exported
// figure, since uPlot's own need one rising x for all of them.
import './valid-language';
import uPlot from 'uplot';
import { colourMapOf, heatColours } from '../../../server/src/figures/colour-map';
import type { Figure, Heatmap, Series } from '../../../server/src/figures/figure';
import { circle, dashesOf, isHollow, isPale, PALETTE_SIZE } from '../../../server/src/figures/ink';
import { coversOf } from '../../../server/src/figures/overlap';
import { sideTicks, type View } from '../../../server/src/figures/scale';
import { placeMarks, projectionOf, traceOf, type Projection, type Trace } from '../../../server/src/figures/trace';

export interface Scene {
  figure: Figure;
  view: View;
}

/** A plot that draws whatever `scene` gives at the time. */
export function createPlot(parent: HTMLElement, scene: () => Scene, onSelect: (view: View) => void): uPlot {
  const options: uPlot.Options = {
    width: parent.clientWidth,
    height: parent.clientHeight,
    padding: [8, scene().figure.heatmap ? 19 : 12, 0, 0],
    legend: { show: false },
    cursor: {
      x: false,
      y: false,
      points: { show: false },
      drag: { x: true, y: true, uni: 24, dist: 6, setScale: false },
    },
    scales: { x: { time: false, range: () => scene().view.x }, y: { range: () => scene().view.y } },
    axes: [axisOf('x', scene), axisOf('y', scene)],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: {
      draw: [(plot) => draw(plot, scene())],
      setSelect: [
        (plot) => {
          const { left, top, width, height } = plot.select;
          plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
          onSelect({
            x: [plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x')],
            y: [plot.posToVal(top + height, 'y'), plot.posToVal(top, 'y')],
          });
        },
      ],
    },
  };
  return new uPlot(options, [scene().view.x, scene().view.y], parent);
}

/** In CSS pixels from the corner of the plotting area. */
export function screenProjection(plot: uPlot, { figure, view }: Scene): Projection {
  const [width, height] = [plot.bbox.width / uPlot.pxRatio, plot.bbox.height / uPlot.pxRatio];
  return projectionOf(figure, view, { left: 0, top: 0, width, height });
}

export function colourVariable({ style }: Series): string {
  return style === 'guide' ? '--guide' : `--series-${style % PALETTE_SIZE}`;
}

/** On screen colour is enough, unless it repeats or curves without markers may lie on each other. */
export function screenDashes(series: Series): number[] {
  const { dashed, shape, style } = series;
  return dashed || shape === 'curve' || Number(style) >= PALETTE_SIZE ? dashesOf(series) : [];
}

const MARKER_RADIUS = 2.75;
/** A line is wider by this for each that covers it, and by no more than the second in all. */
const COVER_WIDTH = 3;
const WIDEST_LINE = 10;
const LETTER = 6.5;
const LONGEST_TURNED = 110;

function themed(variable: string): string {
  return getComputedStyle(document.body).getPropertyValue(variable);
}

function font(): string {
  return `11px ${getComputedStyle(document.body).fontFamily}`;
}

function axisOf(side: 'x' | 'y', scene: () => Scene): uPlot.Axis {
  let labels: string[] = [];
  const longest = (): number => LETTER * Math.max(0, ...labels.map(({ length }) => length));
  const areTurned = ({ width }: uPlot): boolean => side === 'x' && (longest() + 4) * labels.length > width - 50;
  return {
    font: font(),
    gap: 4,
    stroke: () => themed('--muted'),
    grid: { stroke: () => themed('--grid'), width: 1 },
    border: { show: true, stroke: () => themed('--axis'), width: 1 },
    ticks: { show: false },
    rotate: (plot) => (areTurned(plot) ? 90 : 0),
    size: (plot) => {
      if (side === 'y') return Math.max(30, 8 + longest());
      return areTurned(plot) ? Math.min(8 + longest(), LONGEST_TURNED) : 20;
    },
    splits: (plot) => {
      const { figure, view } = scene();
      const ticks = sideTicks(figure, side, view, Math.max(side === 'x' ? plot.width / 70 : plot.height / 32, 3));
      labels = ticks.map((tick) => tick.label);
      return ticks.map(({ position }) => position);
    },
    values: () => labels,
  };
}

function draw(plot: uPlot, scene: Scene): void {
  if (scene.figure.heatmap) return drawHeatmap(plot, scene.figure.heatmap, scene.view);
  const { ctx: pen, bbox } = plot;
  const projection = screenProjection(plot, scene);
  const { width, height } = projection.frame;
  const floor = height - projection.strip;
  const covers = coversOf(scene.figure.series, projection);
  const widening = Math.min(COVER_WIDTH, WIDEST_LINE / Math.max(1, ...covers));
  const traces = scene.figure.series.map((series, i) => {
    const extra = covers[i] * widening;
    return { series, extra, trace: traceOf(series, projection, MARKER_RADIUS + extra / 2) };
  });
  const clipTo = (bottom: number): void => pen.clip(new Path2D(`M0 0H${width}V${bottom}H0Z`));
  pen.save();
  pen.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
  Object.assign(pen, { font: font(), textAlign: 'left', textBaseline: 'top', lineWidth: 1, lineJoin: 'round' });
  if (projection.strip > 0) drawBreak(pen, projection);
  clipTo(height);

  pen.strokeStyle = pen.fillStyle = themed('--muted');
  pen.setLineDash([1, 3]);
  for (const { x, label } of placeMarks(scene.figure.marks ?? [], projection, LETTER)) {
    pen.stroke(new Path2D(`M${Math.round(x) + 0.5} 0V${height}`));
    pen.fillText(label, x + 4, 1);
  }
  for (const { series, trace } of traces) drawZeros(pen, series, trace);
  drawCursor(pen, scene.figure, projection);
  clipTo(floor);
  for (const { series, trace } of traces) {
    Object.assign(pen, { fillStyle: themed(colourVariable(series)), globalAlpha: isPale(series) ? 0.16 : 1 });
    pen.fill(new Path2D(trace.area));
  }
  pen.globalAlpha = 1;
  for (const { series, trace, extra } of traces) drawSeries(pen, series, trace, extra);
  pen.restore();
}

/** A line at the step that is looked at, and a ring where each series is after it. */
function drawCursor(pen: CanvasRenderingContext2D, { cursor, series }: Figure, projection: Projection): void {
  if (cursor === undefined) return;
  const x = projection.x(cursor);
  const rings = series.flatMap(({ x: xs, y: ys, style }) => {
    const y = projection.y(ys[Array.prototype.indexOf.call(xs, cursor)]);
    return style !== 'guide' && Number.isFinite(y) ? circle(x, y, 2 * MARKER_RADIUS) : [];
  });
  Object.assign(pen, { strokeStyle: themed('--text'), lineWidth: 1.25 });
  pen.setLineDash([]);
  pen.stroke(new Path2D(`M${x} 0V${projection.frame.height}${rings.join('')}`));
}

/** A gap across the plot and its axis sets the strip for exact zeros apart. */
function drawBreak(pen: CanvasRenderingContext2D, { frame: { width, height }, strip }: Projection): void {
  const top = Math.round(height - strip);
  Object.assign(pen, { fillStyle: themed('--wash'), strokeStyle: themed('--axis') });
  pen.fillRect(0, top, width, height - top);
  pen.clearRect(-2, top - 2, width + 2, 3);
  pen.stroke(new Path2D(`M-4 ${top - 2.5}H${width}M-4 ${top + 1.5}H${width}`));
}

function drawZeros(pen: CanvasRenderingContext2D, series: Series, { drops, zeros }: Trace): void {
  pen.strokeStyle = pen.fillStyle = themed(colourVariable(series));
  pen.setLineDash([2, 3]);
  pen.stroke(new Path2D(drops));
  drawMarkers(pen, series, zeros);
}

function drawSeries(
  pen: CanvasRenderingContext2D,
  series: Series,
  { line, markers, rings }: Trace,
  extraWidth: number,
): void {
  pen.strokeStyle = pen.fillStyle = themed(colourVariable(series));
  const width = series.dashed ? 1.25 : 1.75;
  pen.lineWidth = width + extraWidth;
  pen.setLineDash(screenDashes(series).map((length) => width * length));
  pen.stroke(new Path2D(line));
  drawMarkers(pen, series, markers);
  pen.stroke(new Path2D(rings));
}

function drawMarkers(pen: CanvasRenderingContext2D, series: Series, markers: string): void {
  pen.lineWidth = 1;
  pen.setLineDash([]);
  if (isHollow(series)) pen.stroke(new Path2D(markers));
  else pen.fill(new Path2D(markers));
}

/** Each pixel looks up its cell, so the time depends on the plot's size and not on the matrix's. */
function drawHeatmap({ ctx: pen, bbox }: uPlot, heatmap: Heatmap, { x, y }: View): void {
  const { levels } = colourMapOf(heatmap);
  const palette = heatColours();
  const [width, height] = [Math.round(bbox.width), Math.round(bbox.height)];
  if (width < 1 || height < 1) return;
  const image = pen.createImageData(width, height);
  for (let down = 0; down < height; down++) {
    const row = Math.floor(((down + 0.5) / height) * (y[1] - y[0]) - y[1] - 0.5);
    for (let across = 0; across < width; across++) {
      const col = Math.floor(((across + 0.5) / width) * (x[1] - x[0]) + x[0] - 0.5);
      const colour = col >= 0 && col < heatmap.cols && palette[levels[row * heatmap.cols + col]];
      if (!colour) continue;
      const place = 4 * (down * width + across);
      image.data.set(colour, place);
      image.data[place + 3] = 255;
    }
  }
  pen.putImageData(image, bbox.left, bbox.top);
}
