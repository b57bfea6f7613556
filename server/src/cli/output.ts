import type { ReportedDiagnostic } from '../protocol';

export const EXIT = { success: 0, unsolved: 1, badInput: 2 } as const;

export function print(text: string): void {
  process.stdout.write(text);
}

export function printJson(document: object): void {
  print(`${JSON.stringify(document)}\n`);
}

/** An error that has no place in the user's file. */
export function commandError(code: 'usage' | 'unwritable-file' | 'crash', message: string): ReportedDiagnostic {
  return { severity: 'error', code, message, line: 1, column: 1 };
}

export function hasErrors(diagnostics: readonly ReportedDiagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}
