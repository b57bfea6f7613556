import type { ResultsOutline } from '../../src/page-messages';
import {
  describeChoices,
  kernelRuns,
  MEASURES,
  outerChoices,
  PLOTTED,
  runsAlong,
  symbolOf,
  type Plotted,
} from '../model/experiment';
import { overlayFigure, QUANTITIES, sweepFigure, type Quantity } from '../model/figures';
import { isProgram } from '../model/format';
import { comparedName } from '../model/grid';
import { sweepsOf, sweptNames } from '../model/sweep';
import type { Page, Selection, View } from '../page';
import { Choice, element } from '../parts/dom';
import { Chart } from '../plot/chart';
import { PALETTE_SIZE } from '../plot/figure';
import { KernelChart } from './kernel-chart';
import { RunsTable } from './runs-table';

export class ExperimentsTab implements View {
  readonly element: HTMLElement;
  private readonly table: RunsTable;
  private readonly overlay: Chart;
  private readonly sweep: Chart;
  private readonly kernels: KernelChart;
  private readonly quantity: Choice<Quantity>;
  private readonly along: Choice<string>;
  private readonly measure: Choice<Plotted>;
  private readonly swept: Choice<string>;

  constructor(private readonly page: Page) {
    this.quantity = new Choice('of', (quantity) => page.prefer({ quantity }));
    this.along = new Choice('for', (along) => page.prefer({ along }));
    this.measure = new Choice('of', (measure) =>
      page.prefer(measure === 'objective' ? { sweepsObjective: true } : { sweepsObjective: false, measure }),
    );
    this.swept = new Choice('against', (swept) => page.prefer({ swept }));
    this.table = new RunsTable(page);
    this.overlay = new Chart(page, 'Curves', 'curves', [this.quantity.element, this.along.element]);
    this.sweep = new Chart(page, 'Sweep', 'sweep', [this.measure.element, this.swept.element]);
    this.kernels = new KernelChart(page, 'Kernels');
    const parts = [this.table, this.sweep, this.overlay, this.kernels];
    this.element = element(
      'div',
      { class: 'tiles' },
      parts.map((part) => part.element),
    );
  }

  update(selection: Selection): void {
    const { results } = selection;
    this.table.update(selection);
    this.showSweep(results);
    this.showOverlay(selection);
    // While runs still start, the list of kernels would change with each of them.
    const kernels = results.solving ? [] : kernelRuns(results.runs);
    this.kernels.show(results, kernels.length > 1 ? kernels.slice(0, MOST_CURVES) : [], cutNote(kernels.length));
  }

  private showSweep({ id, runs }: ResultsOutline): void {
    const names = sweptNames(runs);
    this.sweep.element.hidden = names.length === 0;
    if (names.length === 0) return;
    const { preferences } = this.page;
    // Where only the problem varies, its optimum is of more interest than the solver's work.
    const { swept, sweepsObjective = comparedName(runs) === undefined } = preferences;
    const hasObjective = runs.some(({ summary }) => isProgram(summary));
    const measure = hasObjective && sweepsObjective ? 'objective' : preferences.measure;
    const name = swept !== undefined && names.includes(swept) ? swept : names[0];
    this.measure.show(Object.entries(hasObjective ? PLOTTED : MEASURES), measure);
    this.swept.show(
      names.map((option) => [option, option]),
      name,
    );
    const sweeps = sweepsOf(runs, name, measure);
    const failed = runs.some(({ result }) => result && result.status !== 'solved');
    const caption = `${failed ? 'Only solved runs are drawn. ' : ''}${cutNote(sweeps.length)}`;
    this.sweep.show(
      sweepFigure(sweeps.slice(0, MOST_CURVES), symbolOf(name), measure),
      `${id} ${name} ${measure}`,
      caption,
    );
  }

  private showOverlay({ results: { id, runs }, address }: Selection): void {
    const { page } = this;
    const choices = outerChoices(runs)[address.run];
    const names = Object.keys(choices).length > 1 ? Object.keys(choices) : [];
    const options: [string, string][] = [
      ['', 'all runs'],
      ...names.map((name): [string, string] => [name, `each ${name}`]),
    ];
    const usual = runs.length > PALETTE_SIZE ? (names.find((name) => name === comparedName(runs)) ?? '') : '';
    const along = options.find(([name]) => name === page.preferences.along)?.[0] ?? usual;
    this.along.show(options, along);
    this.quantity.show(Object.entries(QUANTITIES), page.preferences.quantity);

    const chosen = along ? runsAlong(runs, address.run, along) : [...runs.keys()];
    const fixed = along ? names.filter((name) => name !== along) : [];
    const shared = outerChoices(runs);
    const curves = chosen.slice(0, MOST_CURVES).map((run) => ({
      label: describeChoices(shared[run], along ? [along] : undefined),
      history: page.history({ results: id, run }, runs[run]),
      pinned: false,
    }));
    const { pinned } = page.content;
    if (pinned && !(pinned.address.results === id && chosen.includes(pinned.address.run))) {
      curves.push({ label: 'pinned', history: page.history(pinned.address, pinned.run), pinned: true });
    }
    const figure = overlayFigure(curves, page.preferences.quantity);
    const held = fixed.length > 0 ? `At ${describeChoices(choices, fixed)}, as in the open run. ` : '';
    const isEmpty = figure.series.every(({ x }) => x.length === 0);
    this.overlay.show(figure, `${id} ${along} ${held}`, isEmpty ? 'No values to plot.' : held + cutNote(chosen.length));
  }
}

const MOST_CURVES = 2 * PALETTE_SIZE;

function cutNote(count: number): string {
  return count > MOST_CURVES ? `The first ${MOST_CURVES} of ${count} are drawn.` : '';
}
