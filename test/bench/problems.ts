// The benchmark's problems in the .lcp language.

export function spd(n: number): string {
  return `n = ${n}; A = randn(n, n, 1); M = A' * A / n + 0.01 * eye(n); q = randn(n, 1, 3)`;
}

export function nonsymmetric(n: number): string {
  return `n = ${n}; A = randn(n, n, 1); B = randn(n, n, 2)
    M = A' * A / n + 0.01 * eye(n) + (B - B') / sqrt(2 * n); q = randn(n, 1, 3)`;
}

/** Of rank n/2, around a planted solution. */
export function singular(n: number): string {
  return `n = ${n}; A = randn(n / 2, n, 1); M = A' * A / n; r = randn(n, 1, 3); q = max(r, 0) - M * max(-r, 0)`;
}

/** A membrane over a paraboloid, on a k × k grid. */
export function obstacle(k: number): string {
  return `k = ${k}; T = tridiag(k, -1, 2, -1); M = kron(eye(k), T) + kron(T, eye(k))
    u = vector(k, i => (i / (k + 1) - 0.5)^2); q = M * (0.3 - 4 * (kron(u, ones(k)) + kron(ones(k), u)))`;
}

export function tridiagonal(n: number): string {
  return `n = ${n}; M = tridiag(n, -1, 4, -1); q = randn(n, 1, 1)`;
}

/** A string over a parabola: tridiagonal too, but its condition grows with n². */
export function stringObstacle(n: number): string {
  return `n = ${n}; M = tridiag(n, -1, 2, -1); q = M * vector(n, i => 0.3 - 4 * (i / (n + 1) - 0.5)^2)`;
}
