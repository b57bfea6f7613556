import type uPlot from 'uplot';
import { colourBarTicks, colourMapOf, heatColours } from '../../../server/src/figures/colour-map';
import type { Figure, Heatmap } from '../../../server/src/figures/figure';
import { isUsable, positionOf, wholeView, zoomed, type Range, type View } from '../../../server/src/figures/scale';
import { element, replaceIfChanged } from '../parts/dom';
import { createPlot, screenProjection, type Scene } from './canvas';
import { lengthsOf, nearestSpot, readoutAt, valuesAt, type Spot } from './readout';
import { labelElement, swatch } from './swatch';

/** One pair of axes on the page, with its zoom and its readout, both within reach of the keyboard. */
export class Panel {
  readonly element: HTMLElement;
  zoom?: View;
  private readonly head = element('div', { class: 'panel-head' });
  private readonly area = element('div', { class: 'plot', tabindex: 0, role: 'application' });
  private readonly colourBar = element('div', { class: 'colour-bar', hidden: true });
  private readonly readout = element('div', { class: 'readout', hidden: true, 'aria-live': 'polite' });
  private readonly ring = element('div', { class: 'ring', hidden: true });
  private readonly observer = new ResizeObserver(() => this.draw());
  private plot?: uPlot;
  private scene?: Scene;
  private spot?: Spot;

  constructor(private readonly onZoom: () => void) {
    const body = element('div', { class: 'panel-body' }, [this.area, this.colourBar, this.readout]);
    this.element = element('div', { class: 'panel' }, [this.head, body]);
    this.area.addEventListener('keydown', (event) => this.press(event));
    this.area.addEventListener('blur', () => this.point(undefined));
    this.observer.observe(this.area);
  }

  /** `name` is for screen readers. The figure's own title is left out when the chart's heading already gives it. */
  show(figure: Figure, name: string): void {
    const { title = name, series, heatmap } = figure;
    if (this.scene?.figure.series.length !== series.length) this.point(undefined);
    this.scene = { figure, view: this.zoom ?? wholeView(figure) };
    this.area.ariaLabel = `${title || name}, a plot. Arrow keys read its values; plus, minus and 0 zoom.`;
    replaceIfChanged(this.head, [title, name, series.map(({ remark }) => remark)], () => [
      title !== name && element('div', {}, labelElement(title)),
      series.map((one) => one.remark && element('span', { class: 'remark' }, [swatch(one), labelElement(one.remark)])),
    ]);
    this.colourBar.hidden = !heatmap;
    if (heatmap) this.showColourBar(heatmap);
    this.draw();
    // The values under the cursor may have come only now.
    if (heatmap) this.point(this.spot);
  }

  draw(): void {
    const { scene, area } = this;
    if (!scene || area.clientWidth === 0) return;
    this.plot ??= this.createPlot(scene);
    this.plot.setSize({ width: area.clientWidth, height: area.clientHeight });
    this.plot.setData([scene.view.x, scene.view.y]);
  }

  zoomTo(view: View | undefined): void {
    if (!this.scene) return;
    this.zoom = view;
    this.scene = { ...this.scene, view: view ?? wholeView(this.scene.figure) };
    this.draw();
    this.onZoom();
    // uPlot lays itself out in a microtask.
    queueMicrotask(() => this.point(this.spot));
  }

  focus(): void {
    this.area.focus();
  }

  destroy(): void {
    this.observer.disconnect();
    this.plot?.destroy();
    this.element.remove();
  }

  private showColourBar(heatmap: Heatmap): void {
    const ticks = colourBarTicks(colourMapOf(heatmap), 6);
    const stops = heatColours()
      .filter((_, level) => level % 2 === 0)
      .map((colour) => `rgb(${colour})`);
    this.colourBar.style.backgroundImage = `linear-gradient(to top, ${stops})`;
    this.colourBar.style.marginRight = `${Math.max(...ticks.map(({ label }) => label.length)) + 1}ch`;
    replaceIfChanged(this.colourBar, ticks, () =>
      ticks.map(({ position, label }) => {
        const tick = labelElement(label);
        tick.style.bottom = `${100 * position}%`;
        return tick;
      }),
    );
  }

  private createPlot(first: Scene): uPlot {
    const plot = createPlot(
      this.area,
      () => this.scene ?? first,
      (view) => isUsable(view.x) && isUsable(view.y) && this.zoomTo(view),
    );
    plot.over.append(this.ring);
    plot.over.addEventListener('mouseleave', () => this.point(undefined));
    plot.over.addEventListener('dblclick', () => this.zoomTo(undefined));
    plot.over.addEventListener('mousemove', ({ offsetX, offsetY, buttons }) => {
      const scene = this.scene ?? first;
      this.point(buttons ? undefined : nearestSpot(scene.figure, screenProjection(plot, scene), offsetX, offsetY));
    });
    return plot;
  }

  private point(spot: Spot | undefined): void {
    const { plot, scene } = this;
    const values = spot && scene && valuesAt(scene.figure, spot);
    this.spot = spot;
    this.ring.hidden = this.readout.hidden = !values;
    if (!plot || !scene || !spot || !values) return;
    const projection = screenProjection(plot, scene);
    const { width, height } = projection.frame;
    const x = Math.min(Math.max(projection.x(values.x), 0), width);
    const y = Math.min(Math.max(projection.y(values.y), 0), height);
    this.ring.style.translate = `${x}px ${y}px`;
    const { heading, lines } = readoutAt(scene.figure, spot);
    const own = scene.figure.series[spot.series];
    this.readout.replaceChildren(
      element('strong', {}, labelElement(heading)),
      ...lines.map(({ series, label, value }) =>
        element('div', { class: series === own ? 'own' : '' }, [
          series && swatch(series),
          labelElement(label),
          element('b', {}, value),
        ]),
      ),
    );
    this.placeReadout(plot.over.offsetLeft + this.area.offsetLeft + x);
  }

  /** Beside the cursor, on the side with more room. It may lie over the next panel, but stays within the page. */
  private placeReadout(x: number): void {
    const origin = this.element.getBoundingClientRect().left;
    const [room, width] = [document.documentElement.clientWidth, this.readout.offsetWidth];
    const left = origin + x > room / 2 ? x - 14 - width : x + 14;
    this.readout.style.left = `${Math.max(Math.min(left, room - origin - width), -origin)}px`;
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
    const lengths = this.scene ? lengthsOf(this.scene.figure) : [];
    if (lengths.length === 0) return;
    const from = this.spot ?? { series: 0, index: -1 };
    const series = (from.series + bySeries + lengths.length) % lengths.length;
    const length = lengths[series];
    const index = from.index + direction * Math.max(1, Math.round(share * length));
    this.spot = length > 0 ? { series, index: Math.min(Math.max(index, 0), length - 1) } : undefined;
    if (this.zoom) this.zoomBy(1);
    else this.point(this.spot);
  }

  /** Scales the view around the cursor, and brings the cursor into it. */
  private zoomBy(factor: number): void {
    if (!this.scene) return;
    const { figure, view } = this.scene;
    const values = this.spot && valuesAt(figure, this.spot);
    const rangeOf = (side: 'x' | 'y'): Range => {
      const [low, high] = view[side];
      const cursor = positionOf(figure[side], values?.[side] ?? NaN);
      const centre = Number.isFinite(cursor) ? cursor : (low + high) / 2;
      const shift = centre < low || centre > high ? centre - (low + high) / 2 : 0;
      return zoomed([low + shift, high + shift], centre, factor);
    };
    this.zoomTo({ x: rangeOf('x'), y: rangeOf('y') });
  }
}
