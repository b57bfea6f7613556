import type { Declaration } from '../solver/declaration';
import { KERNELS } from '../solver/kernels/catalogue';
import { METHODS } from '../solver/methods';
import { DEFAULT_EPSILON, type Settings } from '../solver/settings';
import { STEP_RULES } from '../solver/steps/step-rules';

/** A setting of the solve block, declared once. It takes one of `choices`, a number that it `accepts`, or a vector. */
export interface SettingDeclaration {
  readonly name: string;
  readonly field: Exclude<keyof Settings, 'hints'>;
  readonly help: string;
  /** As they are printed, like `defaultText`. */
  readonly values: string;
  readonly defaultText: string;
  readonly choices?: readonly Declaration[];
  readonly accepts?: (value: number) => boolean;
}

/** What may be named in place of a value. */
export type ChoiceKind = 'method' | 'kernel' | 'step' | 'hint';

const isPositive = (value: number): boolean => value > 0;

export const SETTINGS: readonly SettingDeclaration[] = [
  {
    name: 'method',
    field: 'method',
    help: 'The method that solves the problem.',
    values: METHODS.map(({ name }) => name).join(', '),
    defaultText: 'feasible if a kernel or a step is named, else auto',
    choices: METHODS,
  },
  {
    name: 'kernel',
    field: 'kernel',
    help: 'The kernel function ψ, which gives the search direction and the proximity Ψ.',
    values: 'a kernel with its arguments by name or position, or custom(t => …)',
    defaultText: 'logarithmic; hyperbolic_cos for infeasible',
    choices: KERNELS,
  },
  {
    name: 'step',
    field: 'step',
    help: "The feasible method's rule for the step length α.",
    values: STEP_RULES.map(({ name }) => name).join(', '),
    defaultText: 'practical(0.95)',
    choices: STEP_RULES,
  },
  {
    name: 'theta',
    field: 'theta',
    help: 'Each outer iteration multiplies μ by 1 − θ.',
    values: '0 < θ < 1',
    defaultText: '0.9; 1/(22n) for infeasible',
    accepts: (value) => value > 0 && value < 1,
  },
  {
    name: 'tau',
    field: 'tau',
    help: 'Inner iterations go on while the proximity to the central path is above τ.',
    values: 'τ > 0',
    defaultText: 'n; 1/16 for infeasible',
    accepts: isPositive,
  },
  {
    name: 'epsilon',
    field: 'epsilon',
    help: 'The accuracy at which a run stops.',
    values: 'ε > 0',
    defaultText: String(DEFAULT_EPSILON),
    accepts: isPositive,
  },
  {
    name: 'x0',
    field: 'x0',
    help: "The feasible method's start. It must be strictly feasible.",
    values: 'a vector of n entries',
    defaultText: 'found by the solver',
  },
  {
    name: 'y0',
    field: 'y0',
    help: "The feasible method's start for the duals of an LP or QP.",
    values: 'a vector with one entry for each row of A',
    defaultText: 'found by the solver',
  },
  {
    name: 'mu0',
    field: 'mu0',
    help: "The feasible method's first μ.",
    values: 'μ₀ > 0',
    defaultText: 'x₀ᵀs₀/n',
    accepts: isPositive,
  },
  {
    name: 'xi_p',
    field: 'xiP',
    help: 'The infeasible method starts with every xᵢ at ξp, which should be at least ‖x‖∞ of a solution.',
    values: 'ξp > 0',
    defaultText: 'estimated from M and q',
    accepts: isPositive,
  },
  {
    name: 'xi_d',
    field: 'xiD',
    help: 'The infeasible method starts with every sᵢ at ξd, which should be at least ‖s‖∞ of a solution.',
    values: 'ξd > 0',
    defaultText: 'estimated from M and q',
    accepts: isPositive,
  },
  {
    name: 'max_iterations',
    field: 'maxIterations',
    help: 'The most Newton steps or pivots of one run.',
    values: 'a whole number ≥ 1',
    defaultText: "the method's own limit",
    accepts: (value) => Number.isInteger(value) && value >= 1,
  },
  {
    name: 'time_limit',
    field: 'timeLimit',
    help: 'The most seconds of one run.',
    values: 'seconds > 0',
    defaultText: 'none',
    accepts: isPositive,
  },
];

export const HINTS: readonly Declaration[] = [
  { name: 'symmetric', help: 'M equals its transpose.', parameters: [] },
  { name: 'pd', help: 'M is positive definite: xᵀMx > 0 for every x ≠ 0. M need not be symmetric.', parameters: [] },
  { name: 'psd', help: 'M is positive semidefinite: xᵀMx ≥ 0 for every x. M need not be symmetric.', parameters: [] },
  {
    name: 'p_matrix',
    help: 'Every principal minor of M is positive, so every q has exactly one solution.',
    parameters: [],
  },
  {
    name: 'pstar',
    help: 'M is P*(κ): its handicap is at most κ. The theoretical step uses this κ.',
    // A hint's arguments are required, so the default is never taken.
    parameters: [
      { name: 'kappa', range: 'κ ≥ 0', accepts: (value) => value >= 0, defaultText: 'none', defaultFor: () => 0 },
    ],
  },
];

export const CHOICES: Readonly<Record<ChoiceKind, readonly Declaration[]>> = {
  method: METHODS,
  kernel: KERNELS,
  step: STEP_RULES,
  hint: HINTS,
};
