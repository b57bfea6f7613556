import type { ResultOutline, RunOutline, RunVectors } from '../../src/page-messages';
import { vectorFigure } from '../model/figures';
import { counted, formatNumber, formatVector, isProgram, negligibleIn } from '../model/format';
import { findRow } from '../model/rows';
import type { Page, Selection, View } from '../page';
import { element, replaceIfChanged, setText, type Content } from '../parts/dom';
import { banner } from '../parts/header';
import { section, tableButtons } from '../parts/section';
import { Table, type Column } from '../parts/table';
import { Chart } from '../plot/chart';

export class SolutionTab implements View {
  readonly element: HTMLElement;
  private readonly notice = element('div', { class: 'wide' });
  private readonly certificate: VectorTable;
  private readonly variables: VectorTable;
  private readonly duals: VectorTable;
  private readonly xChart: Chart;
  private readonly sChart: Chart;
  private drawn?: RunVectors;

  constructor(private readonly page: Page) {
    const choice = (): { table: 'solution'; run: number } => ({
      table: 'solution',
      run: page.selection?.address.run ?? 0,
    });
    this.certificate = new VectorTable('certificate', []);
    this.variables = new VectorTable('variables', tableButtons(page, 'the solution', choice));
    this.duals = new VectorTable('duals', []);
    this.xChart = new Chart(page, 'x', 'x');
    this.sChart = new Chart(page, 's', 's');
    this.element = element('div', { class: 'tiles' }, [this.notice, this.parts.map((part) => part.element)]);
  }

  update({ run, address, subject }: Selection): void {
    const { value: vectors, refusal } = run?.result ? this.page.answers.get('vectors', address) : {};
    replaceIfChanged(this.notice, [subject, run?.result?.status, refusal, Boolean(vectors)], () => {
      if (!run?.result) return element('p', { class: 'caption' }, 'The answer appears here when the run has ended.');
      return vectors
        ? noticeOf(run.result, vectors)
        : element('p', { class: 'caption' }, refusal ?? 'Fetching the answer…');
    });
    // A million entries are drawn once, however often other runs report.
    if (vectors && vectors === this.drawn) return;
    this.drawn = vectors;
    for (const part of this.parts) part.element.hidden = true;
    if (run && vectors) this.draw(run, vectors, subject);
  }

  private get parts(): { element: HTMLElement }[] {
    return [this.certificate, this.variables, this.duals, this.xChart, this.sChart];
  }

  private draw({ result, summary }: RunOutline, { x, s, y, certificate, names }: RunVectors, subject: string): void {
    const isSolved = result?.status === 'solved';
    const certificateNames = result?.status === 'infeasible' ? names?.rows : names?.columns;
    this.certificate.show('Certificate', subject, { value: certificate }, certificateNames);
    const columns: Record<string, Float64Array> = isProgram(summary) ? { x, 'reduced cost': s } : { x, s };
    this.variables.show(isSolved ? 'Solution' : 'Best point found, not a solution', subject, columns, names?.columns);
    this.duals.show(isSolved ? 'Duals' : 'Duals at that point', subject, { y }, names?.rows);

    for (const [style, chart] of [this.xChart, this.sChart].entries()) {
      const [label, values] = Object.entries(columns)[style];
      chart.element.hidden = values.length === 0;
      chart.show(vectorFigure(isSolved ? label : `${label} (not a solution)`, values, style), subject);
    }
  }
}

function noticeOf({ status }: ResultOutline, { x, certificate, witness }: RunVectors): Content {
  const proofs: Partial<Record<typeof status, string>> = {
    infeasible: 'The certificate below weights the rows so that their sum cannot hold.',
    unbounded: 'The certificate below is a direction along which the objective improves without end.',
    not_sufficient: 'The certificate below is a vector which shows that M is not sufficient.',
  };
  const proof = certificate.length > 0 ? proofs[status] : undefined;
  const point = x.length > 0 ? 'The point below is only the best that was found.' : 'The run gave no point.';
  const shown = witness && formatVector(witness.x.slice(0, 8), witness.x.length);
  const proves = witness?.kappa === null ? 'M is not sufficient' : `κ ≥ ${formatNumber(witness?.kappa)}`;
  return [
    status !== 'solved' && banner('warning', 'Not a solution.', proof ?? point),
    shown && !proof && banner('quiet', 'Witness.', `The direction ${shown}, met while solving, proves that ${proves}.`),
  ];
}

/** Vectors of one length side by side, with the user's names and a way to find a row. */
class VectorTable {
  readonly element: HTMLElement;
  private readonly title = element('span');
  private readonly length = element('span', { class: 'field' });
  private readonly table: Table;
  private readonly search = element('input', { type: 'search', placeholder: 'Find a row', 'aria-label': 'Find a row' });
  private count = 0;
  private names?: string[];

  constructor(name: string, exports: HTMLElement[]) {
    this.table = new Table(name, MOST_ROWS);
    this.element = section(this.title, [this.length, this.search], exports, this.table.element);
    this.search.addEventListener('input', () => {
      const row = findRow(this.search.value, this.count, this.names);
      this.search.ariaInvalid = String(row === undefined && this.search.value !== '');
      if (row !== undefined) this.table.reveal(row);
    });
  }

  show(title: string, subject: string, vectors: Record<string, Float64Array>, anyNames?: string[]): void {
    const count = (this.count = Object.values(vectors)[0].length);
    const names = (this.names = anyNames?.length === count ? anyNames : undefined);
    this.element.hidden = count === 0;
    this.search.hidden = count <= MOST_ROWS;
    setText(this.title, title);
    setText(this.length, count > MOST_ROWS ? counted(count, 'row') : '');
    const columns: Column[] = [
      { title: 'i', numeric: true, text: (row) => String(row + 1), key: (row) => row, className: () => 'faint index' },
      ...(names ? [{ title: 'name', text: (row: number) => names[row], key: (row: number) => names[row] }] : []),
      ...Object.entries(vectors).map(([name, values]): Column => {
        const isNegligible = negligibleIn(values);
        return {
          title: name,
          numeric: true,
          text: (row) => formatNumber(values[row], isNegligible(row) ? 2 : 10),
          key: (row) => values[row],
          className: (row) => (isNegligible(row) ? 'value faint' : 'value'),
        };
      }),
    ];
    this.table.show({ subject, count, columns });
  }
}

const MOST_ROWS = 10;
