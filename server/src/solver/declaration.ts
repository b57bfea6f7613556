/** A kernel, step rule or method, declared once. Validation, completion, hover and the docs' tables all read this. */
export interface Declaration {
  readonly name: string;
  readonly help: string;
  readonly parameters: readonly ParameterDeclaration[];
}

export interface ParameterDeclaration {
  readonly name: string;
  /** As it is printed, such as "0 ≤ β ≤ 1". */
  readonly range: string;
  accepts(value: number): boolean;
  /** As it is printed, such as "max(1, log n)". */
  readonly defaultText: string;
  defaultFor(n: number): number;
}

/** The given arguments, with the defaults for a problem of size n in place of the rest. */
export function withDefaults(
  declaration: Declaration,
  given: Readonly<Record<string, number>>,
  n: number,
): Record<string, number> {
  return Object.fromEntries(declaration.parameters.map((p) => [p.name, given[p.name] ?? p.defaultFor(n)]));
}
