import type { RunOutline } from '../../src/page-messages';
import { describeChoices, outerChoices } from '../model/experiment';
import {
  describeProblem,
  formatCount,
  formatNumber,
  formatSeconds,
  formatVector,
  isProgram,
  standingOf,
} from '../model/format';
import type { Page, Selection, View } from '../page';
import { Choice, element, replaceIfChanged, setText } from './dom';
import { facts } from './section';

/** The outcome of the open run: its message, its counts and the start of its answer. */
export class RunSummary implements View {
  readonly element: HTMLElement;
  private readonly picker: Choice<string>;
  private readonly pickerRow: HTMLElement;
  private readonly status = element('span');
  private readonly message = element('p', { id: 'message' });
  private readonly facts = element('dl', { class: 'facts', id: 'facts' });
  private readonly preview = element('div', { class: 'preview', id: 'preview' });

  constructor(page: Page) {
    this.picker = new Choice('Run', (run) => page.prefer({ run: Number(run) }));
    this.pickerRow = element('div', { class: 'picker' }, [this.picker.element, this.status]);
    this.element = element('div', { class: 'summary' }, [this.pickerRow, this.message, this.facts, this.preview]);
  }

  update({ results, run, address }: Selection): void {
    if (!run) return;
    const options = outerChoices(results.runs).map((choices, i): [string, string] => [
      `${i}`,
      `${i + 1}: ${describeChoices(choices)}`,
    ]);
    this.picker.show(options, String(address.run));
    this.pickerRow.hidden = options.length < 2;
    const { label, tone } = standingOf(run, results.solving);
    setText(this.status, label);
    this.status.className = `badge ${tone}`;

    setText(this.message, run.result?.message ?? (results.solving ? describeWork(run) : 'This run did not end.'));
    const entries = factsOf(run);
    replaceIfChanged(this.facts, entries, () => facts(entries));
    const preview = run.result?.status === 'solved' ? run.preview : undefined;
    replaceIfChanged(this.preview, preview, () =>
      (isProgram(run.summary) ? (['x'] as const) : (['x', 's'] as const)).map(
        (name) => preview && element('div', {}, `${name} = ${formatVector(preview[name], preview.length)}`),
      ),
    );
  }
}

function describeWork({ summary, latest }: RunOutline): string {
  if (!summary) return 'Building the problem…';
  return `${describeProblem(summary)}${latest ? `: ${latest.stage}` : ''}…`;
}

function factsOf({ result, latest }: RunOutline): [string, string | false | undefined][] {
  const state = result ?? latest;
  if (!state) return [];
  return [
    ['objective', result?.status === 'solved' && result.objective !== undefined && formatNumber(result.objective, 10)],
    ['outer', formatCount(state.outer)],
    ['inner', formatCount(state.inner)],
    ['proved bound', result?.bound && formatCount(result.bound.inner)],
    ['gap', state.gap !== null && formatNumber(state.gap, 3)],
    ['residual', state.residual !== null && formatNumber(state.residual, 3)],
    ['time', result && formatSeconds(result.seconds)],
  ];
}
