import { expect, it } from 'vitest';
import { distance, SMALL, solveText } from './support';

const small = (block: string) => solveText(`${SMALL}solve { method = infeasible; ${block} }`);

it('takes the proved θ and τ, and a ξ that covers the solution', () => {
  const { status, x, parameters, bound, inner } = small('');
  expect(status).toBe('solved');
  expect(distance(x, [1, 2, 0])).toBeLessThan(1e-7);
  expect(parameters).toMatchObject({ kernel: 'hyperbolic_cos', theta: 1 / 66, tau: 1 / 16 });
  expect(inner).toBeLessThan(bound?.inner ?? 0);
});

it('gives the bound 88n log(max(x₀ᵀs₀, ‖r⁰‖)/ε)', () => {
  expect(small('xi_p = 3; xi_d = 10; epsilon = 1e-4').bound?.inner).toBe(Math.ceil(264 * Math.log(90 / 1e-4)));
});

it.each(['theta = 0.1', 'tau = 0.5', 'kernel = local_square', 'xi_p = 1.5; xi_d = 10'])(
  'gives no bound with %s',
  (block) => {
    const { status, bound } = small(block);
    expect([status, bound]).toEqual(['solved', undefined]);
  },
);

it('shortens a step that leaves the orthant, and lowers μ and the residual by what it took', () => {
  const { status, notes, records } = small('theta = 0.9; xi_p = 0.1; xi_d = 0.1');
  expect(status).toBe('solved');
  expect(notes).toContain('shortened');
  const [start, first] = records;
  expect(first.alpha).toBeLessThan(1);
  expect(first.mu / start.mu).toBeCloseTo(1 - 0.9 * first.alpha, 12);
  expect(first.residual / start.residual).toBeCloseTo(1 - 0.9 * first.alpha, 12);
});

it('starts again from a larger ξ, and counts the lost steps apart', () => {
  const { status, x, notes, parameters, startIterations } = small('theta = 0.5; xi_p = 1e-6; xi_d = 1e-6');
  expect(status).toBe('solved');
  expect(distance(x, [1, 2, 0])).toBeLessThan(1e-7);
  expect(notes).toContain('Starting again');
  expect(parameters?.xi_p).toBeGreaterThan(1e-6);
  expect(startIterations).toBeGreaterThan(0);
});

it('solves without centring when τ is huge', () => {
  const { status, inner, outer } = small('tau = 1e9; theta = 0.1');
  expect([status, inner]).toEqual(['solved', outer]);
});

it('starts again from its own ξ when the given one overflows', () => {
  const { status, notes } = small('xi_p = 1e200; xi_d = 1e200');
  expect(status).toBe('solved');
  expect(notes).toContain('beyond the range');
});
