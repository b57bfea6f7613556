import type uPlot from 'uplot';
import type { Page } from '../page';
import { button, element, replaceIfChanged, setText } from '../parts/dom';
import { pictureButtons, section } from '../parts/section';
import { createPlot, MARKER_RADIUS, screenProjection, type Scene } from './canvas';
import type { Figure } from './figure';
import { nearestSpot, readoutAt, type Spot } from './readout';
import { isUsable, positionOf, wholeView, zoomed, type Range, type View } from './scale';
import { figureToSvg } from './svg';
import { swatch } from './swatch';
import { floorOf } from './trace';

/** A titled plot with its legend, zoom, readout and export, all within reach of the keyboard. */
export class Chart {
  readonly element: HTMLElement;
  private readonly area = element('div', { class: 'plot', tabindex: 0, role: 'application' });
  private readonly legend = element('div', { class: 'legend' });
  private readonly caption = element('p', { class: 'caption' });
  private readonly readout = element('div', { class: 'readout', hidden: true, 'aria-live': 'polite' });
  private readonly ring = element('div', { class: 'ring', hidden: true });
  private readonly resetButton = button('Reset zoom', () => this.zoomTo(undefined), { hidden: true });
  private readonly hiddenSeries = new Set<string>();
  private plot?: uPlot;
  private figure?: Figure;
  private scene?: Scene;
  private subject = '';
  private zoom?: View;
  private spot?: Spot;

  constructor(
    page: Page,
    private readonly title: string,
    fileName: string,
    controls: HTMLElement[] = [],
  ) {
    const exports = pictureButtons(page, fileName, title, (widthMm) => {
      return this.scene && figureToSvg(this.scene.figure, this.scene.view, widthMm);
    });
    this.element = section(title, controls, [this.resetButton, ...exports], [this.area, this.legend, this.caption]);
    this.element.dataset.chart = fileName;
    this.area.addEventListener('keydown', (event) => this.press(event));
    this.area.addEventListener('blur', () => this.point(undefined));
    new ResizeObserver(() => this.draw()).observe(this.area);
    page.onThemeChange(() => this.draw());
  }

  /** Zoom and hidden series last while `subject` stays the same. With nothing to draw, only the caption shows. */
  show(figure: Figure | undefined, subject: string, caption = ''): void {
    const identity = JSON.stringify([subject, figure?.x, figure?.y.label, figure?.y.log]);
    if (identity !== this.subject) {
      this.subject = identity;
      this.hiddenSeries.clear();
      this.zoom = undefined;
      this.point(undefined);
      this.plot?.destroy();
      this.plot = undefined;
    }
    this.figure = figure?.series.some(({ x }) => x.length > 0) ? figure : undefined;
    this.element.classList.toggle('empty', !this.figure);
    setText(this.caption, caption);
    this.draw();
  }

  private draw(): void {
    this.scene = undefined;
    if (!this.figure) return;
    const figure = { ...this.figure, series: this.figure.series.filter(({ label }) => !this.hiddenSeries.has(label)) };
    const scene = (this.scene = { figure, view: this.zoom ?? wholeView(figure) });
    this.resetButton.hidden = !this.zoom;
    this.area.ariaLabel = `${this.title}, a plot. Arrow keys read its values; plus, minus and 0 zoom.`;
    this.drawLegend(this.figure);
    if (this.area.clientWidth === 0) return;
    this.plot ??= this.createPlot(scene);
    this.plot.setSize({ width: this.area.clientWidth, height: this.area.clientHeight });
    this.plot.setData([scene.view.x, scene.view.y]);
  }

  private createPlot(first: Scene): uPlot {
    const plot = createPlot(
      this.area,
      () => this.scene ?? first,
      (view) => isUsable(view.x) && isUsable(view.y) && this.zoomTo(view),
    );
    plot.over.append(this.ring, this.readout);
    plot.over.addEventListener('mouseleave', () => this.point(undefined));
    plot.over.addEventListener('dblclick', () => this.zoomTo(undefined));
    plot.over.addEventListener('mousemove', ({ offsetX, offsetY, buttons }) => {
      const scene = this.scene ?? first;
      this.point(buttons ? undefined : nearestSpot(scene.figure, screenProjection(plot, scene), offsetX, offsetY));
    });
    return plot;
  }

  private drawLegend({ series: all, y }: Figure): void {
    const entries = all.length === 1 && all[0].label === y.label ? [] : all;
    const key = entries.map(({ label, style }) => `${label} ${style}`).join('\n') + this.subject;
    replaceIfChanged(this.legend, key, () =>
      entries.map((series) => {
        const toggle = button([swatch(series), element('span', {}, series.label)], () => {
          if (!this.hiddenSeries.delete(series.label)) this.hiddenSeries.add(series.label);
          toggle.ariaPressed = String(!this.hiddenSeries.has(series.label));
          this.point(undefined);
          this.draw();
        });
        return Object.assign(toggle, {
          title: series.label,
          ariaPressed: String(!this.hiddenSeries.has(series.label)),
        });
      }),
    );
  }

  private zoomTo(view: View | undefined): void {
    if (!view && document.activeElement === this.resetButton) this.area.focus();
    this.zoom = view;
    this.draw();
    // uPlot lays itself out in a microtask.
    queueMicrotask(() => this.point(this.spot));
  }

  private point(spot: Spot | undefined): void {
    const { plot, scene } = this;
    const series = spot && scene?.figure.series[spot.series];
    this.spot = spot;
    this.ring.hidden = this.readout.hidden = !series;
    if (!plot || !scene || !spot || !series) return;
    const projection = screenProjection(plot, scene);
    const { width } = projection.frame;
    const x = Math.min(Math.max(projection.x(series.x[spot.index]), 0), width);
    const y = Math.min(Math.max(projection.y(series.y[spot.index]), 0), floorOf(projection.frame, MARKER_RADIUS));
    this.ring.style.translate = `${x}px ${y}px`;
    this.readout.classList.toggle('left', x > width / 2);
    const { heading, lines } = readoutAt(scene.figure, spot);
    this.readout.replaceChildren(
      element('strong', {}, heading),
      ...lines.map((line) =>
        element('div', { class: line.series === series ? 'own' : '' }, [
          swatch(line.series),
          element('span', {}, line.series.label),
          element('b', {}, line.value),
        ]),
      ),
    );
  }

  private press(event: KeyboardEvent): void {
    if (!this.scene || event.ctrlKey || event.metaKey || event.altKey) return;
    const stride = event.shiftKey ? 0.05 : 0;
    const actions: Record<string, () => void> = {
      ArrowRight: () => this.move(0, 1, stride),
      ArrowLeft: () => this.move(0, -1, stride),
      ArrowDown: () => this.move(1, 0, 0),
      ArrowUp: () => this.move(-1, 0, 0),
      Home: () => this.move(0, -1, 1),
      End: () => this.move(0, 1, 1),
      '+': () => this.zoomBy(0.5),
      '=': () => this.zoomBy(0.5),
      '-': () => this.zoomBy(2),
      '0': () => this.zoomTo(undefined),
      Escape: () => this.zoomTo(undefined),
    };
    if (!(event.key in actions)) return;
    event.preventDefault();
    actions[event.key]();
  }

  /** Moves the cursor to another series, or along its own by a point or by a share of the length. */
  private move(bySeries: number, direction: number, share: number): void {
    const all = this.scene?.figure.series ?? [];
    if (all.length === 0) return;
    const from = this.spot ?? { series: 0, index: -1 };
    const series = (from.series + bySeries + all.length) % all.length;
    const { length } = all[series].x;
    const index = from.index + direction * Math.max(1, Math.round(share * length));
    this.spot = length > 0 ? { series, index: Math.min(Math.max(index, 0), length - 1) } : undefined;
    if (this.zoom) this.zoomBy(1);
    else this.point(this.spot);
  }

  /** Scales the view around the cursor, and brings the cursor into it. */
  private zoomBy(factor: number): void {
    if (!this.scene) return;
    const { figure, view } = this.scene;
    const rangeOf = (side: 'x' | 'y'): Range => {
      const [low, high] = view[side];
      const value = this.spot && figure.series[this.spot.series]?.[side][this.spot.index];
      const cursor = positionOf(figure[side], value ?? NaN);
      const centre = Number.isFinite(cursor) ? cursor : (low + high) / 2;
      const shift = centre < low || centre > high ? centre - (low + high) / 2 : 0;
      return zoomed([low + shift, high + shift], centre, factor);
    };
    this.zoomTo({ x: rangeOf('x'), y: rangeOf('y') });
  }
}
