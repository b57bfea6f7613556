import { KERNELS } from '../../server/src/solver/kernels/catalogue';
import type { Declaration } from '../../server/src/solver/declaration';
import { STEP_RULES } from '../../server/src/solver/steps/step-rules';
import { EXPECTED, runExperiment } from '../../test/unit/papers/experiments';
import type { DocTables } from '../doc-tables';

export const TABLES: DocTables = {
  kernels: () => [
    ['kernel', 'ψ(t)', 'parameters (default)', 'large-update bound', 'source'],
    ...KERNELS.map((kernel) => [
      signature(kernel),
      kernel.finiteAtZero ? `${kernel.formula}, finite at 0` : kernel.formula,
      parameters(kernel),
      kernel.bound ?? '',
      kernel.source ?? '',
    ]),
  ],
  'step-rules': () => [
    ['step', 'α', 'parameters (default)'],
    ...STEP_RULES.map((rule) => [signature(rule), rule.help, parameters(rule)]),
  ],
  ...Object.fromEntries(Object.keys(EXPECTED).map((file) => [file.replace('.lcp', ''), () => measuredCounts(file)])),
};

/** Solves the file, so that the page shows what the code does today. */
function measuredCounts(file: string): string[][] {
  const runs = runExperiment(file);
  const columns = Object.entries({
    'outer, printed': EXPECTED[file].map(({ printedOuter }) => printedOuter),
    outer: runs.map(({ outer }) => outer),
    'inner, printed': EXPECTED[file].map(({ printedInner }) => printedInner),
    inner: runs.map(({ inner }) => inner),
    'proved bound': runs.map(({ bound }) => bound?.inner),
  }).filter(([, counts]) => counts.some((count) => count !== undefined));
  const names = [...new Set(runs.flatMap(({ choices }) => Object.keys(choices)))];
  return [
    [...names, ...columns.map(([heading]) => heading)],
    ...runs.map(({ choices }, k) => [
      ...names.map((name) => (name in choices ? `\`${choices[name]}\`` : '')),
      ...columns.map(([, counts]) => counts[k]?.toLocaleString('en-US') ?? ''),
    ]),
  ];
}

function signature({ name, parameters }: Declaration): string {
  return `\`${name}${parameters.length > 0 ? `(${parameters.map((parameter) => parameter.name).join(', ')})` : ''}\``;
}

function parameters(declaration: Declaration): string {
  return declaration.parameters.map(({ range, defaultText }) => `${range} (${defaultText})`).join('; ');
}
