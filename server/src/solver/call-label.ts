import { formatNumber } from '../wording';

/** Such as "tan_power(p = 2)", or the bare name when there are no arguments. */
export function callLabel(name: string, values: Readonly<Record<string, number>>): string {
  const list = Object.entries(values).map(([parameter, value]) => `${parameter} = ${formatNumber(value)}`);
  return list.length === 0 ? name : `${name}(${list.join(', ')})`;
}
