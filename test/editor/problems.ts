export { SMALL } from '../support/problems';

/** Millions of short steps, each with a dense factorisation: it runs until it is stopped. */
export const ENDLESS = `M = eye(400) + ones(400, 400) / 400
q = -ones(400)
solve { kernel = tan_power(p = 8); step = theoretical; theta = 0.99; tau = 1; x0 = ones(400) }
`;

/** The least of -x - 2y with x + y <= 4 and y <= 3 is -7, at x = 1 and y = 3. The names look like markup. */
export const MPS = `NAME demo
ROWS
 N cost
 L <i>room</i>
COLUMNS
 <img/src=x> cost -1 <i>room</i> 1
 =SUM(A1) cost -2 <i>room</i> 1
RHS
 rhs <i>room</i> 4
BOUNDS
 UP bound =SUM(A1) 3
ENDATA
`;
