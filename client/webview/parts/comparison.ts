import type { RunOutline } from '../../src/page-messages';
import { describeChoices } from '../model/experiment';
import { formatCount, formatNumber, formatSeconds, standingOf } from '../model/format';
import type { Page, Selection, View } from '../page';
import { button, element, replaceIfChanged } from './dom';
import { section } from './section';

/** The open run beside the pinned one: their results, and the settings in which they differ. */
export class Comparison implements View {
  readonly element: HTMLElement;
  private readonly table = element('table', { class: 'comparison' });

  constructor(private readonly page: Page) {
    const unpin = button('Unpin', () => page.send({ kind: 'pin', run: null }));
    this.element = section('Against the pinned run', [], unpin, this.table);
  }

  update({ run, results }: Selection): void {
    const { rival } = this.page;
    this.element.hidden = !rival;
    if (!rival || !run) return;
    const own = { ...settingsOf(run, results.name), ...outcomeOf(run, results.solving) };
    const outcome = outcomeOf(rival.run, false);
    const pinned = { ...settingsOf(rival.run, rival.name), ...outcome };
    const terms = [...new Set([...Object.keys(settingsOf(run, '')), ...Object.keys(pinned), ...Object.keys(own)])];
    const rows = terms.filter((term) => term in outcome || own[term] !== pinned[term]);
    replaceIfChanged(this.table, [own, pinned], () => [
      element(
        'tr',
        {},
        ['', 'this run', 'pinned'].map((title) => element('th', { scope: 'col' }, title)),
      ),
      rows.map((term) =>
        element('tr', {}, [
          element('th', { scope: 'row' }, term),
          element('td', {}, own[term] || '–'),
          element('td', {}, pinned[term] || '–'),
        ]),
      ),
    ]);
  }
}

/** The settings that a run used, by their names in the language. */
export function parametersOf({ parameters, result, summary }: RunOutline): Record<string, string> {
  const method = result?.method ?? summary?.method ?? '';
  const algorithm = method === 'auto' && result?.algorithm ? ` (${result.algorithm})` : '';
  const used = Object.entries(parameters ?? {}).map(([name, value]) => [
    name,
    typeof value === 'string' ? value : formatNumber(value, 6),
  ]);
  return { method: method + algorithm, ...Object.fromEntries(used) };
}

function settingsOf(run: RunOutline, file: string): Record<string, string> {
  return { file, run: describeChoices(run.choices), n: formatCount(run.summary?.n), ...parametersOf(run) };
}

function outcomeOf(run: RunOutline, solving: boolean): Record<string, string> {
  const { result } = run;
  return {
    status: standingOf(run, solving).label,
    outer: formatCount(result?.outer),
    inner: formatCount(result?.inner),
    time: formatSeconds(result?.seconds),
    ...(result?.objective !== undefined && { objective: formatNumber(result.objective, 10) }),
  };
}
