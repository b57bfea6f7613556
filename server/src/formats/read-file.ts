import { gunzip, isGzip } from './compression';
import type { FileContent, Format, ReadResult, Source } from './format';
import { JSON_FORMAT } from './json';
import { FILE_LIMITS, tooManyBytes } from './limits';
import { MAT } from './mat/mat';
import { MATRIX_MARKET } from './matrix-market';
import { MPS, QPS } from './mps/mps';
import { NPY } from './npy';
import { attempt, Refusal } from './refusal';
import { SICONOS } from './siconos';
import { CSV, PLAIN_TEXT, TSV } from './table/table';
import { quote } from './wording';

export const FORMATS: readonly Format[] = [
  MATRIX_MARKET,
  CSV,
  TSV,
  PLAIN_TEXT,
  NPY,
  MAT,
  JSON_FORMAT,
  SICONOS,
  MPS,
  QPS,
];

/** Reads a file in the format that its name's extension gives. `variable` picks one of several named matrices. */
export function readFile(name: string, bytes: Uint8Array, variable?: string): ReadResult {
  const notes: string[] = [];
  const content = attempt(() => readContent(name, { bytes, variable, notes }));
  if (!(content instanceof Refusal)) return { content, notes };
  const { message, place } = content;
  return { error: place ? { message, place } : { message } };
}

/** Whether a file of this name can hold a whole problem. */
export function isWholeProblemFile(name: string): boolean {
  return (formatOf(name)?.holds ?? 'matrix') !== 'matrix';
}

/** Why a file of this name is surely no problem to solve, as a clause; undefined when it may be one. */
export function whyNotAProblem(name: string): string | undefined {
  const format = formatOf(name);
  // A .txt file may well hold the language.
  if (format?.holds === 'matrix' && format !== PLAIN_TEXT) {
    const call = format.hasVariables ? `load("${name}", "M")` : `load("${name}")`;
    return `it holds matrices, not a whole problem. Solve a .lcp file that defines M and q, as in M = ${call}`;
  }
  const extension = extensionOf(name);
  return adviceFor(extension) && unknownExtension(extension).message;
}

/** By the extension, in any letter case and before a `.gz`. */
export function formatOf(name: string): Format | undefined {
  const extension = extensionOf(name);
  return FORMATS.find((format) => format.extensions.includes(extension));
}

function readContent(name: string, source: Source): FileContent {
  const { bytes, variable } = source;
  const format = formatOf(name);
  if (!format) throw unknownExtension(extensionOf(name));
  if (variable !== undefined && !format.hasVariables) {
    throw new Refusal(`${format.name} files have no named variables. Leave out ${quote(variable)}.`);
  }
  if (bytes.length > FILE_LIMITS.bytes) throw tooManyBytes('The file');
  if (bytes.length === 0) throw new Refusal('The file is empty.');
  return format.read(isGzip(bytes) ? { ...source, bytes: gunzip(bytes) } : source);
}

function extensionOf(name: string): string {
  return /\.[^./\\]*$/.exec(name.toLowerCase().replace(/\.gz$/, ''))?.[0] ?? '';
}

const ADVICE: [extensions: string[], advice: string][] = [
  [['.xls', '.xlsx', '.xlsm', '.ods', '.numbers'], 'Save the sheet as CSV.'],
  [['.npz'], 'Save each array with numpy.save, or a sparse matrix with scipy.io.mmwrite.'],
  [['.lp', '.mod', '.gms', '.nl'], 'Export the model as MPS.'],
  [['.zip', '.tar', '.tgz', '.bz2', '.xz', '.7z'], 'Unpack it first.'],
];

function adviceFor(extension: string): string | undefined {
  return ADVICE.find(([extensions]) => extensions.includes(extension))?.[1];
}

function unknownExtension(extension: string): Refusal {
  const known = FORMATS.flatMap((format) => format.extensions).join(', ');
  const cause = extension ? `${quote(extension)} files are not read.` : 'The name has no extension to tell its format.';
  return new Refusal(`${cause} ${adviceFor(extension) ?? `The formats are ${known}.`}`);
}
