import type { ResultsOutline } from '../../src/page-messages';
import { describeKernel } from '../model/experiment';
import { kernelFigure } from '../model/figures';
import type { Page } from '../page';
import { Chart } from '../plot/chart';

/** ψ of some runs' kernels, and of the pinned run's when that is another. */
export class KernelChart {
  readonly element: HTMLElement;
  private readonly chart: Chart;

  constructor(
    private readonly page: Page,
    title: string,
  ) {
    this.chart = new Chart(page, title, 'kernels');
    this.element = this.chart.element;
  }

  show(results: ResultsOutline, runs: number[], caption = ''): void {
    this.element.hidden = runs.length === 0;
    if (runs.length === 0) return;
    const { answers, rival } = this.page;
    const { value, refusal } = answers.get('kernels', { results: results.id, runs });
    const curves = value?.flatMap((curve, i) =>
      curve ? { ...curve, label: describeKernel(results.runs[runs[i]]) ?? curve.label } : [],
    );
    const kernel = rival && describeKernel(rival.run);
    const isAnother = rival && kernel && runs.every((run) => describeKernel(results.runs[run]) !== kernel);
    const pinned = isAnother
      ? answers.get('kernels', { results: rival.address.results, runs: [rival.address.run] })
      : {};
    this.chart.show(
      curves && kernelFigure(curves, pinned.value?.[0]),
      results.id,
      refusal ?? (curves ? caption : 'Drawing ψ…'),
    );
  }
}
