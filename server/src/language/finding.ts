import type { FilePlace } from '../formats/format';
import type { Severity } from '../protocol';

/** Offsets into the text, in UTF-16 units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A diagnostic, before it is put into lines and columns. It is plain data, so it can leave a worker. */
export interface Finding {
  readonly severity: Severity;
  /** Stable across releases. */
  readonly code: string;
  readonly message: string;
  readonly span: Span;
  readonly fixes?: readonly Fix[];
  /** Where in a loaded file the cause lies. */
  readonly inFile?: { readonly path: string; readonly place: FilePlace };
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly span: Span; readonly text: string }[];
}

/** The same for two findings that say the same at the same place. */
export function findingKey({ code, span, message }: Finding): string {
  return `${code} ${span.start} ${span.end} ${message}`;
}

export function hasError(findings: readonly Finding[]): boolean {
  return findings.some((finding) => finding.severity === 'error');
}
