import type { MethodName } from '../protocol';
import type { Declaration } from './declaration';

export interface MethodDeclaration extends Declaration {
  readonly name: MethodName;
  /** The settings that the method reads, as the language names them. Any other gets a warning. */
  readonly settings: readonly string[];
}

const SHARED_SETTINGS = ['method', 'epsilon', 'max_iterations', 'time_limit'];

export const METHODS: readonly MethodDeclaration[] = [
  {
    name: 'auto',
    help: 'Chooses by the structure, size and sparsity of M, and falls back on other algorithms when one fails.',
    parameters: [],
    settings: SHARED_SETTINGS,
  },
  {
    name: 'predictor_corrector',
    help: "Mehrotra's interior-point method from an infeasible start, finished on the support. For sufficient M.",
    parameters: [],
    settings: SHARED_SETTINGS,
  },
  {
    name: 'lemke',
    help: "Lemke's complementary pivoting with lexicographic ties. For copositive-plus and sufficient M of modest size.",
    parameters: [],
    settings: SHARED_SETTINGS,
  },
  {
    name: 'feasible',
    help: 'The kernel-function interior-point method, from a strictly feasible start.',
    parameters: [],
    settings: [...SHARED_SETTINGS, 'kernel', 'step', 'theta', 'tau', 'x0', 'y0', 'mu0'],
  },
  {
    name: 'infeasible',
    help: 'The infeasible full-Newton method with a kernel in its feasibility step. For monotone problems.',
    parameters: [],
    settings: [...SHARED_SETTINGS, 'kernel', 'theta', 'tau', 'xi_p', 'xi_d'],
  },
];
