import { extname } from 'node:path';
import { parseArgs } from 'node:util';
import type { TableFormat } from '../protocol';

export const USAGE = `Usage:
  lcp solve FILE [options]   Solve a .lcp, MPS, QPS, Siconos .dat or JSON problem, or repeat exported results.
  lcp check FILE [--json]    Report errors and the matrix's class, without solving.
  lcp lsp --stdio            Run the language server, for other editors.

Options of solve:
  --json              Print one JSON document in place of the log.
  --table FILE        Write the table of runs: .csv, .md or .tex.
  --iterations FILE   Write the first run's iterations: .csv, .md or .tex.
  --solution FILE     Write the first run's x and s: .csv, .md or .tex.
  --export FILE       Write the results as JSON, with all that is needed to repeat them.
  --jobs N            Work on at most N runs at once. The default is one for each core.

Exit status: 0 every run solved, or no error found; 1 a run ended otherwise; 2 bad input or usage.
`;

export interface TableOutput {
  table: 'runs' | 'iterations' | 'solution';
  path: string;
  format: TableFormat;
}

export interface SolveCommand {
  name: 'solve';
  file: string;
  json: boolean;
  tables: TableOutput[];
  exportPath?: string;
  jobs?: number;
}

export type Command = SolveCommand | { name: 'check'; file: string; json: boolean } | { name: 'help' | 'version' };

export class UsageError extends Error {}

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  json: { type: 'boolean' },
  table: { type: 'string', multiple: true },
  iterations: { type: 'string', multiple: true },
  solution: { type: 'string', multiple: true },
  export: { type: 'string' },
  jobs: { type: 'string' },
} as const;

/** Every command but `lsp`, whose arguments belong to the language server. Throws a UsageError. */
export function parseCommand(args: string[]): Command {
  const { values, positionals } = parseOptions(args);
  const [name, file, extra] = positionals;
  if (values.help || name === 'help') return { name: 'help' };
  if (values.version) return { name: 'version' };
  if (name === undefined) throw new UsageError('Name a command: solve, check or lsp.');
  if (name !== 'solve' && name !== 'check')
    throw new UsageError(`There is no command "${name}": use solve, check or lsp.`);
  if (file === undefined) throw new UsageError(`Name the file to ${name}.`);
  if (extra !== undefined) throw new UsageError(`lcp ${name} takes one file, and "${extra}" is a second.`);
  const json = values.json ?? false;
  if (name === 'check') {
    const option = Object.keys(values).find((key) => key !== 'json');
    if (option) throw new UsageError(`--${option} is an option of lcp solve, not of lcp check.`);
    return { name, file, json };
  }
  const tables = [
    ...tableOutputs('runs', values.table),
    ...tableOutputs('iterations', values.iterations),
    ...tableOutputs('solution', values.solution),
  ];
  return { name, file, json, tables, exportPath: exportPath(values.export), jobs: jobCount(values.jobs) };
}

function parseOptions(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

const TABLE_FORMATS: Record<string, TableFormat> = { '.csv': 'csv', '.md': 'markdown', '.tex': 'latex' };

function tableOutputs(table: TableOutput['table'], paths: string[] = []): TableOutput[] {
  return paths.map((path) => {
    const format = TABLE_FORMATS[extname(path).toLowerCase()];
    if (!format)
      throw new UsageError(`The name "${path}" must end in .csv, .md or .tex, which chooses the table's format.`);
    return { table, path, format };
  });
}

function exportPath(path: string | undefined): string | undefined {
  if (path === undefined || extname(path).toLowerCase() === '.json') return path;
  throw new UsageError(`The name "${path}" must end in .json, so that the results can be opened again.`);
}

function jobCount(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new UsageError(`--jobs takes a whole number from 1 to 999, not "${text}".`);
  return Number(text);
}
