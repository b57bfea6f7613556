/** Whether some real number lies within these bounds. */
export function hasRoom(lower: number, upper: number): boolean {
  return lower <= upper && lower < Infinity && upper > -Infinity;
}
