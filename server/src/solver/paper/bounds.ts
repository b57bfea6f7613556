import { normInf } from '../../linalg/vector';
import type { Kernel } from '../kernels/kernel';
import type { Outcome } from '../outcome';
import { theoryOf } from '../steps/theoretical';
import { exceeds, isProvedMonotone, provedKappa } from './handicap';
import type { PaperRun } from './paper-run';
import { SOURCES } from './sources';

/** For a run under the theoretical step that started with Ψ ≤ τ. A κ that only a hint claims proves nothing. */
export function feasibleBound(
  { problem, form, iterate, epsilon, embeddingMu }: PaperRun,
  kernel: Kernel,
  { kappa, theta, tau, mu0 }: { kappa: number; theta: number; tau: number; mu0: number },
): Outcome['bound'] {
  const innerPerOuter = theoryOf(kernel, kappa)?.innerPerOuter;
  const source = kernel.builtIn?.declaration.source;
  if (innerPerOuter === undefined || source === undefined || tau < 1) return undefined;
  // Boxes and embeddings keep a monotone M monotone, but may raise any other handicap.
  const keepsHandicap = form.isOriginal && embeddingMu === undefined;
  const proved = keepsHandicap ? provedKappa(problem) : isProvedMonotone(problem) ? 0 : undefined;
  if (proved === undefined || exceeds(proved, kappa)) return undefined;
  const { n } = iterate;
  const inner = Math.ceil(innerPerOuter(n, theta, tau) * Math.ceil(Math.log((n * mu0) / epsilon) / theta));
  return inner > 0 && inner < Infinity ? { inner, source } : undefined;
}

export const infeasibleDefaults = (n: number): { theta: number; tau: number } => ({ theta: 1 / (22 * n), tau: 1 / 16 });

/** For a solved run of full steps. The solution that it found shows whether there is one within ξp and ξd. */
export function infeasibleBound(
  { problem, form, iterate, epsilon }: PaperRun,
  kernel: Kernel,
  { theta, tau, xiP, xiD, firstMeasure }: Record<'theta' | 'tau' | 'xiP' | 'xiD' | 'firstMeasure', number>,
): Outcome['bound'] {
  const { n, z, s } = iterate;
  const proved = infeasibleDefaults(n);
  const holds =
    kernel.builtIn?.declaration.name === 'hyperbolic_cos' &&
    Math.abs(theta / proved.theta - 1) < 1e-12 &&
    tau === proved.tau &&
    form.firstPair === 0 &&
    normInf(z) <= xiP &&
    normInf(s) <= xiD &&
    firstMeasure > epsilon &&
    isProvedMonotone(problem);
  if (!holds) return undefined;
  return { inner: Math.ceil(88 * n * Math.log(firstMeasure / epsilon)), source: SOURCES.guerdouhChikoucheKheirfam };
}
