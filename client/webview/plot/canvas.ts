// uPlot lays out the axes and follows the mouse. The series are drawn here, from the same traces as an exported
// figure, since uPlot's own need one rising x for all of them.
import './valid-language';
import uPlot from 'uplot';
import { PALETTE_SIZE, repeatsColour, type Figure, type Series } from './figure';
import { ticksOf, type View } from './scale';
import { placeMarks, projectionOf, traceOf, type Projection } from './trace';

export interface Scene {
  figure: Figure;
  view: View;
}

export const MARKER_RADIUS = 2.75;

/** A plot that draws whatever `scene` gives at the time. */
export function createPlot(parent: HTMLElement, scene: () => Scene, onSelect: (view: View) => void): uPlot {
  const options: uPlot.Options = {
    width: parent.clientWidth,
    height: parent.clientHeight,
    padding: [8, 18, 0, 0],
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

function themed(variable: string): string {
  return getComputedStyle(document.body).getPropertyValue(variable);
}

function font(): string {
  return `11px ${getComputedStyle(document.body).fontFamily}`;
}

function axisOf(side: 'x' | 'y', scene: () => Scene): uPlot.Axis {
  const { label } = scene().figure[side];
  let labels: string[] = [];
  return {
    label: label || undefined,
    labelSize: 18,
    labelFont: font(),
    font: font(),
    gap: 4,
    stroke: () => themed('--muted'),
    grid: { stroke: () => themed('--grid'), width: 1 },
    border: { show: true, stroke: () => themed('--axis'), width: 1 },
    ticks: { show: false },
    size: () => (side === 'x' ? 20 : Math.max(38, 10 + 7 * Math.max(...labels.map(({ length }) => length)))),
    splits: (plot) => {
      const { figure, view } = scene();
      const ticks = ticksOf(figure[side], view[side], Math.max(side === 'x' ? plot.width / 70 : plot.height / 32, 3));
      labels = ticks.map((tick) => tick.label);
      return ticks.map(({ position }) => position);
    },
    values: () => labels,
  };
}

function draw(plot: uPlot, scene: Scene): void {
  const { ctx: pen, bbox } = plot;
  const projection = screenProjection(plot, scene);
  const { width, height } = projection.frame;
  pen.save();
  pen.setTransform(uPlot.pxRatio, 0, 0, uPlot.pxRatio, bbox.left, bbox.top);
  pen.beginPath();
  pen.rect(0, 0, width, height);
  pen.clip();

  Object.assign(pen, { font: font(), textAlign: 'left', textBaseline: 'top', lineWidth: 1, lineJoin: 'round' });
  pen.strokeStyle = pen.fillStyle = themed('--muted');
  pen.setLineDash([1, 3]);
  for (const { x, label } of placeMarks(scene.figure.marks ?? [], projection, 6.5)) {
    pen.stroke(new Path2D(`M${Math.round(x) + 0.5} 0V${height}`));
    pen.fillText(label, x + 4, 1);
  }

  for (const series of scene.figure.series) {
    const { line, markers, zeros, drops } = traceOf(series, projection, MARKER_RADIUS);
    pen.strokeStyle = pen.fillStyle = themed(colourVariable(series));
    pen.lineWidth = series.dashed ? 1.25 : 1.75;
    pen.setLineDash(series.dashed ? [5, 4] : repeatsColour(series) ? [1.5, 2.5] : []);
    pen.stroke(new Path2D(line));
    pen.lineWidth = 1;
    pen.setLineDash([2, 3]);
    pen.stroke(new Path2D(drops));
    pen.setLineDash([]);
    pen.stroke(new Path2D(zeros));
    if (series.dashed) pen.stroke(new Path2D(markers));
    else pen.fill(new Path2D(markers));
  }
  pen.restore();
}
