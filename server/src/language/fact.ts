import type { Span } from './finding';

/** What one run's evaluation found out, for hover, completion and inlay hints. Plain data, so it can leave a worker. */
export type Fact = DefinitionFact | SettingFact | ArgumentsFact;

export interface DefinitionFact {
  readonly kind: 'definition';
  readonly name: string;
  /** The name at its definition; for the solve block's own `n`, the keyword `solve`. */
  readonly span: Span;
  readonly value: ValueSummary;
}

/** A setting that is a number or a vector. */
export interface SettingFact {
  readonly kind: 'setting';
  /** The declared spelling. */
  readonly name: string;
  /** Its value; within an `each`, the picked alternative. */
  readonly span: Span;
  readonly value: ValueSummary;
}

/** A built-in kernel or a step rule, with the value of every parameter. */
export interface ArgumentsFact {
  readonly kind: 'arguments';
  readonly of: 'kernel' | 'step';
  /** The declared spelling. */
  readonly name: string;
  /** The name or the call; within an `each`, the picked alternative. */
  readonly span: Span;
  /** In the declared order. `span` is the value as written, and absent for a default. */
  readonly arguments: readonly { readonly name: string; readonly value: number; readonly span?: Span }[];
}

export interface ValueSummary {
  readonly type: 'number' | 'matrix' | 'text' | 'problem';
  /** Such as "number", "3×1", "1000×1000 sparse" or "LP, 27×32". */
  readonly shape: string;
  /** A number to six digits, or the first rows and columns of a matrix as aligned lines. Plain text. */
  readonly preview: string;
  /** For the type "number". */
  readonly number?: number;
}
