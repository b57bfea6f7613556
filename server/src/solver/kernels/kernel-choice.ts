export type KernelChoice =
  /** `name` is the declared spelling; `arguments` holds those that the user gave. */
  | { readonly kind: 'built-in'; readonly name: string; readonly arguments: Readonly<Record<string, number>> }
  /** `text` is what the user wrote, for display only. */
  | { readonly kind: 'custom'; readonly formula: Formula; readonly text: string };

/** A scalar function of t as data, with the user's other names already replaced by their values. */
export type Formula =
  | { readonly kind: 'constant'; readonly value: number }
  /** Variable 0 is t; variable k belongs to the k-th enclosing integral, counted from the outside. */
  | { readonly kind: 'variable'; readonly index: number }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Formula }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Formula; readonly right: Formula }
  | { readonly kind: 'if'; readonly condition: Formula; readonly then: Formula; readonly otherwise: Formula }
  | {
      readonly kind: 'integral';
      readonly variable: number;
      readonly body: Formula;
      readonly from: Formula;
      readonly to: Formula;
    };

// prettier-ignore
export type UnaryOperator =
  | 'negate' | 'not' | 'log' | 'exp' | 'sqrt' | 'abs' | 'floor' | 'ceil'
  | 'sin' | 'cos' | 'tan' | 'cot' | 'sinh' | 'cosh' | 'tanh';

/** Comparisons and logic give 1 or 0. */
// prettier-ignore
export type BinaryOperator =
  | '+' | '-' | '*' | '/' | '^' | 'mod' | 'min' | 'max'
  | '<' | '<=' | '>' | '>=' | '==' | '!=' | 'and' | 'or';

/** The kernel of a paper method when the file names none. */
export const DEFAULT_KERNELS: Readonly<Record<'feasible' | 'infeasible', KernelChoice>> = {
  feasible: { kind: 'built-in', name: 'logarithmic', arguments: {} },
  infeasible: { kind: 'built-in', name: 'hyperbolic_cos', arguments: {} },
};
