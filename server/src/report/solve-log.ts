import type { ReportedDiagnostic, RunEvent, SolveEvent, SolveReport } from '../protocol';
import { counted } from '../wording';
import { ONE_OF_MANY, RunLog, SINGLE_RUN } from './run-log';
import { plainTable, printable } from './table-text';
import { buildTable } from './tables';

/** Writes the log of a solve. Runs that overlap in time still read one after another, in the file's order. */
export class SolveLog {
  private runs: { log: RunLog; waiting: string[]; finished: boolean }[] = [];
  private current = 0;

  /** `write` gets whole lines, each with its line break. */
  constructor(
    private readonly name: string,
    private readonly write: (text: string) => void,
  ) {}

  add(event: SolveEvent): void {
    if (event.kind === 'planned') this.begin(event);
    else this.addToRun(event);
  }

  /** Ends with the table of experiments, or with the errors that kept the file from being solved. */
  end({ diagnostics, runs }: SolveReport): void {
    if (runs.length === 0) {
      const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
      this.writeLines([...diagnosticLines(this.name, diagnostics), `Not solved: ${counted(errors, 'error')}.`]);
    } else if (runs.length > 1) {
      const solved = runs.filter(({ status }) => status === 'solved').length;
      this.writeLines([
        '',
        `${solved} of ${runs.length} runs solved.`,
        ...plainTable(buildTable({ table: 'runs', runs })),
      ]);
    }
  }

  private begin({ choices, diagnostics }: Extract<SolveEvent, { kind: 'planned' }>): void {
    const many = choices.length > 1;
    this.runs = choices.map((picked, i) => ({
      log: new RunLog(many ? ONE_OF_MANY : SINGLE_RUN),
      waiting: many ? ['', `Run ${i + 1} of ${choices.length}: ${describeChoices(picked)}`] : [],
      finished: false,
    }));
    const title = `Solving ${printable(this.name)}${many ? `: ${counted(choices.length, 'run')}` : ''}`;
    this.writeLines([title, ...diagnosticLines(this.name, diagnostics)]);
  }

  private addToRun(event: RunEvent): void {
    const run = this.runs[event.run];
    run.waiting.push(...run.log.linesFor(event));
    run.finished = event.kind === 'finished';
    for (; this.current < this.runs.length; this.current++) {
      const { waiting, finished } = this.runs[this.current];
      this.writeLines(waiting.splice(0));
      if (!finished) break;
    }
  }

  private writeLines(lines: string[]): void {
    if (lines.length > 0) this.write(`${lines.join('\n')}\n`);
  }
}

/** In the form that compilers use, which terminals and editors turn into links. */
export function diagnosticLines(name: string, diagnostics: readonly ReportedDiagnostic[]): string[] {
  return diagnostics.map(({ severity, code, message, line, column }) =>
    printable(`${name}:${line}:${column}: ${severity}: ${message} [${code}]`),
  );
}

export function describeChoices(choices: Record<string, string>): string {
  return printable(
    Object.entries(choices)
      .map(([key, value]) => `${key} = ${value}`)
      .join(', '),
  );
}
