/** Its solution is x = (1, 2, 0), s = (0, 0, 2). */
export const SMALL = 'M = [2 1 1; 1 2 1; 1 1 2]\nq = [-4; -5; -1]\n';

/** Hours of iterations. */
export const ENDLESS = `M = tridiag(2000, -1, 4, -1)
q = -ones(2000)
solve { method = infeasible; theta = 1e-7; xi_p = 1; xi_d = 4; max_iterations = 1e9 }
`;
