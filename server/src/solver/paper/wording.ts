/** A number as a message shows it. */
export function brief(value: number, digits: number = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const isExtreme = size !== 0 && size < Infinity && (size < 1e-3 || size >= 1e6);
  return isExtreme ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** Such as "tan_power(p = 2)", or the bare name when there are no arguments. */
export function callLabel(name: string, values: Readonly<Record<string, number>>): string {
  const list = Object.entries(values).map(([parameter, value]) => `${parameter} = ${brief(value, 6)}`);
  return list.length === 0 ? name : `${name}(${list.join(', ')})`;
}
