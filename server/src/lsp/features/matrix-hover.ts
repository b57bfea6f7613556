import { printed } from '../../language/wording';
import type { MatrixReport } from '../../protocol';
import type { Block } from '../markup';
import type { View } from '../view';

const MOST_LISTED = 8;

/** M's class and the evidence for it; in an experiment, the class of each M. */
export function describeMatrices({ analysis: { matrices }, analysing }: View): Block[] {
  if (analysing) return ['Analysing the matrix…'];
  if (matrices.length <= 1) return matrices.flatMap(({ report }) => describeReport(report));
  const lines = matrices.map(({ choices, report }) => {
    const varying = Object.entries(choices).filter(([name, pick]) => matrices.some((m) => m.choices[name] !== pick));
    return `${varying.map(([name, pick]) => `${name} = ${pick}`).join(', ')}: ${report.summary}`;
  });
  return [{ list: shortened(lines) }, 'In the first run:', { list: matrices[0].report.evidence }];
}

function describeReport({ summary, evidence, witness }: MatrixReport): Block[] {
  const witnessLine = witness ? [`Witness: x = (${shortened(witness.map(printed)).join(', ')})`] : [];
  return [{ heading: summary }, { list: [...evidence, ...witnessLine] }];
}

function shortened(items: readonly string[]): readonly string[] {
  return items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED), '…'] : items;
}
