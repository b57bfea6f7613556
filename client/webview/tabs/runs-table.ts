import type { TableRun } from '../../../server/src/protocol';
import type { ResultOutline, ResultsOutline, RunOutline, TableChoice } from '../../src/page-messages';
import { choiceNames, measured, MEASURES, outerChoices, symbolOf, type Measure } from '../model/experiment';
import { formatCount, formatNumber, formatSeconds, standingOf } from '../model/format';
import { bestRuns, comparedName, gridOf, type Grid } from '../model/grid';
import { numericChoice } from '../model/sweep';
import type { Page, Selection, View } from '../page';
import { button, Choice, element, setText } from '../parts/dom';
import { section, tableButtons } from '../parts/section';
import { Table, type Column, type TableContent } from '../parts/table';

/** An experiment's runs: a list, or a grid when two things vary. */
export class RunsTable implements View {
  readonly element: HTMLElement;
  private readonly table = new Table('Runs', 14);
  private readonly caption = element('p', { class: 'caption' });
  private readonly layout: Choice<'grid' | 'list'>;
  private readonly measure: Choice<Measure>;
  private readonly swap: HTMLElement;
  private grid?: Grid;

  constructor(private readonly page: Page) {
    this.layout = new Choice('as', (layout) => page.prefer({ layout }));
    this.measure = new Choice('of', (measure) => page.prefer({ measure }));
    this.swap = button('Transpose', () => page.prefer({ swapped: !page.preferences.swapped }), { class: 'small' });
    const controls = [this.layout.element, this.measure.element, this.swap];
    const exports = tableButtons(page, 'the runs', () => this.choice());
    this.element = section('Runs', controls, exports, [this.table.element, this.caption]);
    this.element.className = 'wide';
  }

  update({ results, address }: Selection): void {
    const { layout, measure, swapped } = this.page.preferences;
    const possible = gridOf(results.runs, swapped);
    const grid = (this.grid = layout === 'grid' ? possible : undefined);
    this.layout.show(possible ? Object.entries({ grid: 'a grid', list: 'a list' }) : [], layout);
    this.measure.show(grid ? Object.entries(MEASURES) : [], measure);
    this.swap.hidden = !grid;

    const runAt = (row: number, column: number): number | undefined => (grid ? grid.cells[row][column - 1] : row);
    this.table.show({
      ...(grid ? gridContent(results, grid, measure) : listContent(results)),
      isCurrent: (row, column) => runAt(row, column) === address.run,
      open: (row, column) => {
        const run = runAt(row, column);
        if (run !== undefined) this.page.prefer({ run, tab: 'convergence' });
      },
    });
    const compared = comparedName(results.runs);
    const best = compared ? `★ marks the best ${symbolOf(compared)}${grid ? '' : ', by inner iterations'}. ` : '';
    setText(this.caption, `${best}Choose a ${grid ? 'cell' : 'row'} to open its run.`);
  }

  /** The runs that have ended, in the order on show. */
  private choice(): TableChoice {
    const runs = this.page.content.results?.runs ?? [];
    const ended = (indices: number[], choices: Record<string, string>[]): TableRun[] =>
      indices.flatMap((index) => (runs[index].result ? { ...runs[index].result, choices: choices[index] } : []));
    const written = runs.map(({ choices }) => choices);
    if (!this.grid) return { table: 'runs', runs: ended(this.table.rows, written) };
    const { down, across } = this.grid;
    const { measure } = this.page.preferences;
    const compared = comparedName(runs);
    const best = compared === across ? 'row' : compared === down ? 'column' : 'none';
    return { table: 'grid', runs: ended([...runs.keys()], outerChoices(runs)), down, across, measure, best };
  }
}

function listContent({ id, runs, solving }: ResultsOutline): TableContent {
  const best = bestRuns(runs, 'inner');
  const figure = (
    title: string,
    read: (result: ResultOutline) => number | null | undefined,
    format: (value: number) => string,
  ): Column => {
    const key = (row: number): number | undefined => (runs[row].result && read(runs[row].result)) ?? undefined;
    const text = (row: number, value = key(row)): string => (value === undefined ? '' : format(value));
    return { title, numeric: true, key, text };
  };
  const optional = [
    figure('bound', ({ bound }) => bound?.inner, formatCount),
    figure(
      'objective',
      ({ objective }) => objective,
      (value) => formatNumber(value, 8),
    ),
  ];
  const columns: Column[] = [
    { title: '#', numeric: true, text: (row) => String(row + 1), key: (row) => row, className: () => 'faint' },
    ...choiceNames(runs).map((name): Column => ({
      title: name,
      text: (row) => runs[row].choices[name] ?? '',
      key: (row) => numericChoice(runs[row], name) ?? runs[row].choices[name],
    })),
    {
      title: 'status',
      text: (row) => standingOf(runs[row], solving).label,
      key: (row) => standingOf(runs[row], solving).label,
      className: (row) => `tone ${standingOf(runs[row], solving).tone}`,
    },
    figure('outer', ({ outer }) => outer, formatCount),
    { ...figure('inner', ({ inner }) => inner, formatCount), className: (row) => (best.has(row) ? 'best' : '') },
    ...optional.filter(({ text }) => runs.some((_, row) => text(row) !== '')),
    figure('time', ({ seconds }) => seconds, formatSeconds),
    figure(
      'residual',
      ({ residual }) => residual,
      (value) => formatNumber(value, 2),
    ),
  ];
  return { subject: `${id} list`, count: runs.length, columns };
}

function gridContent({ id, runs, solving }: ResultsOutline, grid: Grid, measure: Measure): TableContent {
  const best = bestRuns(runs, measure);
  const textOf = (run: RunOutline): string => {
    const value = measured(run, measure);
    if (value === undefined) return standingOf(run, solving).label;
    return measure === 'seconds' ? formatSeconds(value) : formatCount(value);
  };
  const classOf = (index: number): string => {
    if (best.has(index)) return 'best';
    return measured(runs[index], measure) === undefined ? `tone ${standingOf(runs[index], solving).tone}` : '';
  };
  const columns = grid.columns.map((title, column): Column => {
    const read = (describe: (index: number) => string) => (row: number) => {
      const index = grid.cells[row][column];
      return index === undefined ? '' : describe(index);
    };
    return { title, numeric: true, text: read((index) => textOf(runs[index])), className: read(classOf) };
  });
  const corner: Column = {
    title: `${symbolOf(grid.down)} \\ ${symbolOf(grid.across)}`,
    text: (row) => grid.rows[row],
    className: () => 'label',
  };
  return { subject: `${id} ${grid.down}`, count: grid.rows.length, columns: [corner, ...columns], byCell: true };
}
