/** Each built-in kernel with arguments to test, its ψ as a user would type it, and what mathematics says of it. */
// prettier-ignore
export const KERNEL_ROWS: { name: string; given: Record<string, number>; typed: string; fails: string[] }[] = [
  { name: 'logarithmic', given: {}, typed: '(t^2 - 1)/2 - log(t)', fails: [] },
  { name: 'beta_log', given: { beta: 0.3, q: 2.5 }, typed: '(t^2 - 1)/2 - 0.3*log(t) + 0.7*(t^(1 - 2.5) - 1)/1.5', fails: [] },
  { name: 'half_log', given: { q: 3 }, typed: '(t^2 - 1)/2 - log(t)/2 + (t^-2 - 1)/4', fails: [] },
  { name: 'power', given: { q: 2 }, typed: '(t^2 - 1)/2 + 1/t - 1', fails: [] },
  { name: 'self_regular', given: { q: 3 }, typed: '(t^2 - 1)/2 + (t^-2 - 1)/6 - 2*(t - 1)/3', fails: [] },
  { name: 'inverse_square', given: {}, typed: '(t - 1/t)^2 / 2', fails: [] },
  { name: 'linear_growth', given: { q: 2 }, typed: 't - 1 + 1/t - 1', fails: ['tψ″ − ψ′'] },
  { name: 'log_growth', given: { p: 0.5 }, typed: '(t^1.5 - 1)/1.5 - log(t)', fails: ['tψ″ − ψ′'] },
  { name: 'exponential', given: {}, typed: '(t^2 - 1)/2 + exp(1/t - 1) - 1', fails: [] },
  { name: 'exp_integral', given: { p: 1.5 }, typed: '(t^2 - 1)/2 - integral(y => exp(y^-1.5 - 1), 1, t)', fails: [] },
  { name: 'scaled_exp', given: { p: 2 }, typed: 't^2 - 1 + exp(2*(1/t - 1)) - 1', fails: [] },
  { name: 'exp_power', given: { p: 0.5, r: 0.25 }, typed: '(t^1.5 - 1)/1.5 + (exp(t^-4 - 1) - 1)/4', fails: ['tψ″ − ψ′'] },
  { name: 'log_exp', given: { m: 2 }, typed: 't^2 - 1 - log(t) + (exp(2*(1/t - 1)) - 1)/2', fails: [] },
  { name: 'tangent', given: {}, typed: '(t^2 - 1)/2 + 6/pi * tan(pi*(1 - t)/(4*t + 2))', fails: [] },
  { name: 'tan_power', given: { p: 3 }, typed: '(t^2 - 1)/2 + 4/(3*pi) * (tan(pi/(2*t + 2))^3 - 1)', fails: [] },
  { name: 'cotangent', given: {}, typed: '(t^2 - 1)/2 + 4/pi * cot(pi*t/(1 + t))', fails: [] },
  { name: 'hyperbolic_cos', given: {}, typed: '(t^2 - 1)/2 - integral(y => cosh(1)/cosh(y), 1, t)', fails: ['no barrier', 'tψ″ + ψ′', 'ψ‴ < 0'] },
  { name: 'hyperbolic_sin', given: {}, typed: '(t^2 - 1)/4 - integral(y => sinh(1)/(2*sinh(y)), 1, t)', fails: [] },
  { name: 'finite_square', given: {}, typed: '(t - 1)^2 / 2', fails: ['no barrier', 'tψ″ + ψ′', 'ψ‴ < 0'] },
  { name: 'local_square', given: {}, typed: '(1 - t)^2', fails: ['no barrier', 'tψ″ + ψ′', 'ψ‴ < 0'] },
];
