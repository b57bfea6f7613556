import * as v from 'valibot';
import { RESULT_FORMAT, type StoredResults } from '../../protocol';

/** Checks parsed JSON against `StoredResults`. Fields that a later release adds are kept. */
export function validateResults(json: unknown): StoredResults | { error: string } {
  const checked = v.safeParse(storedResults, json, { abortEarly: true });
  if (checked.success) return checked.output;
  const [issue] = checked.issues;
  const fault = issue.input === undefined ? 'is missing' : `should be ${issue.expected}`;
  return { error: `it is not a whole results file: "${v.getDotPath(issue) ?? 'the document'}" ${fault}` };
}

const number = v.pipe(v.number(), v.finite());
const reading = v.nullable(number);
const numbers = v.array(number);
const texts = v.array(v.string());
const textsByName = v.record(v.string(), v.string());
const method = v.string();
const readings = v.array(reading);

const diagnostics = v.array(
  v.looseObject({
    severity: v.picklist(['error', 'warning', 'note']),
    code: v.string(),
    message: v.string(),
    line: number,
    column: number,
  }),
);

const captions = { title: v.optional(v.string()), xlabel: v.optional(v.string()), ylabel: v.optional(v.string()) };
const labelled = { ...captions, label: v.string(), values: readings };
const cellAxis = v.optional(v.union([numbers, texts]));
const figure = v.variant('kind', [
  v.looseObject({
    ...captions,
    kind: v.literal('plot'),
    x: readings,
    names: v.optional(texts),
    marks: v.optional(numbers),
    curves: v.array(v.looseObject({ label: v.string(), y: readings })),
  }),
  v.looseObject({ ...labelled, kind: v.literal('bar'), names: v.optional(texts) }),
  v.looseObject({ ...labelled, kind: v.literal('heatmap'), rows: number, cols: number, x: cellAxis, y: cellAxis }),
]);

const record = v.looseObject({
  step: number,
  stage: v.string(),
  outer: number,
  inner: number,
  mu: reading,
  gap: reading,
  residual: reading,
  psi: reading,
  delta: reading,
  alpha: reading,
  extra: v.optional(v.record(v.string(), reading)),
});

const report = v.record(v.string(), v.union([reading, readings, v.array(readings)]));

const stepPlace = { stage: v.string(), inner: number, note: v.optional(v.string()) };
const tracedStep = v.variant('kind', [
  v.looseObject({
    ...stepPlace,
    kind: v.literal('newton'),
    x: readings,
    s: readings,
    mu: reading,
    v: readings,
    dx: readings,
    ds: readings,
    alpha: reading,
  }),
  v.looseObject({
    ...stepPlace,
    kind: v.literal('pivot'),
    entering: v.string(),
    leaving: v.string(),
    ratios: v.record(v.string(), reading),
    rule: v.picklist(['least', 'greatest']),
    basis: texts,
    columns: texts,
    tableau: v.array(readings),
    start: v.optional(v.array(readings)),
    ray: v.optional(v.string()),
  }),
]);

const variable = v.looseObject({
  name: v.string(),
  rows: number,
  cols: number,
  rowLabels: v.optional(texts),
  columnLabels: v.optional(texts),
  lower: v.union([reading, readings]),
  upper: v.union([reading, readings]),
  written: v.optional(texts),
  binds: v.optional(v.array(v.nullable(v.boolean()))),
});

const run = v.looseObject({
  choices: textsByName,
  status: v.picklist([
    'solved',
    'infeasible',
    'unbounded',
    'not_sufficient',
    'no_solution_found',
    'iteration_limit',
    'time_limit',
    'numerical_error',
    'cancelled',
  ]),
  message: v.string(),
  method,
  algorithm: v.optional(v.string()),
  test: v.optional(v.picklist(['residual', 'refined residual', 'exact residual', 'stopping rule'])),
  n: number,
  x: numbers,
  s: numbers,
  residual: reading,
  gap: reading,
  outer: number,
  inner: number,
  startIterations: v.optional(number),
  shortened: v.optional(number),
  seconds: number,
  objective: v.optional(number),
  y: v.optional(numbers),
  certificate: v.optional(numbers),
  names: v.optional(v.looseObject({ columns: texts, rows: texts })),
  bound: v.optional(v.looseObject({ inner: number, source: v.string() })),
  witness: v.optional(v.looseObject({ x: numbers, kappa: reading })),
  parameters: v.optional(
    v.objectWithRest(
      { epsilon: number, tau: v.optional(number), kernel: v.optional(v.string()) },
      v.union([v.number(), v.string()]),
    ),
  ),
  notes: texts,
  solutions: v.optional(v.array(numbers)),
  complete: v.optional(v.boolean()),
  assessment: v.optional(v.looseObject({ unique: v.nullable(v.boolean()), errorBound: reading, message: v.string() })),
  variables: v.optional(report),
  conditions: v.optional(report),
  model: v.optional(v.array(variable)),
  report: v.optional(report),
  reports: v.optional(v.array(report)),
  sequence: v.optional(v.looseObject({ steps: number, solved: number })),
  breakpoints: v.optional(v.array(v.looseObject({ at: number, message: v.string() }))),
  lastStep: v.optional(
    v.looseObject({
      name: v.string(),
      value: number,
      previous: v.optional(v.looseObject({ x: numbers, s: numbers, y: v.optional(numbers) })),
    }),
  ),
  trace: v.optional(v.array(tracedStep)),
  figures: v.optional(v.array(figure)),
  diagnostics: v.optional(diagnostics),
  roles: v.optional(v.record(v.string(), v.picklist(['problem', 'approach', 'setting', 'repeat']))),
  where: v.optional(textsByName),
  sameAs: v.optional(number),
  timing: v.optional(v.looseObject({ samples: number, median: number })),
  printed: v.optional(
    v.looseObject({
      outer: v.optional(number),
      inner: v.optional(number),
      source: v.string(),
      remark: v.optional(v.string()),
    }),
  ),
  summary: v.optional(
    v.looseObject({
      form: v.picklist(['lcp', 'box', 'lp', 'qp', 'horizontal', 'weighted']),
      n: number,
      nonzeros: number,
      storage: v.picklist(['dense', 'sparse']),
      course: v.optional(v.looseObject({ name: v.string(), from: number, to: number, count: v.optional(number) })),
      method,
      columns: v.optional(v.array(v.looseObject({ key: v.string(), heading: v.string(), help: v.string() }))),
    }),
  ),
  iterations: v.array(record),
});

const curve = { values: numbers, bounds: readings };
const theoryEntry = v.looseObject({
  choices: textsByName,
  label: v.string(),
  settings: v.looseObject({ n: number, theta: number, tau: number, kappa: number, epsilon: number, mu0: number }),
  variable: v.string(),
  psi: v.string(),
  values: texts,
  derivatives: texts,
  kernel: v.looseObject({
    valid: v.boolean(),
    eligible: v.boolean(),
    weaklyEligible: v.boolean(),
    message: v.string(),
    conditions: v.optional(
      v.array(
        v.looseObject({
          text: v.string(),
          partOf: v.array(v.picklist(['eligible', 'weaklyEligible'])),
          holds: v.boolean(),
          proved: v.optional(v.boolean(), false),
          provedOn: v.optional(v.looseObject({ low: v.optional(number), high: v.optional(number) })),
          verdict: v.string(),
        }),
      ),
    ),
  }),
  barrierAfterUpdate: v.optional(number),
  innerPerUpdate: v.optional(number),
  updates: v.optional(number),
  bound: v.optional(number),
  noBound: v.optional(v.string()),
  order: v.optional(v.looseObject({ power: number, log: number })),
  againstN: v.optional(v.looseObject(curve)),
  againstParameters: v.optional(
    v.array(
      v.looseObject({
        ...curve,
        name: v.string(),
        given: number,
        best: v.looseObject({ value: number, bound: number, isAtEnd: v.boolean() }),
      }),
    ),
  ),
});

const claim = v.looseObject({
  line: number,
  text: v.string(),
  verdict: v.picklist(['proved', 'refuted', 'undecided']),
  message: v.string(),
  counterexample: v.optional(v.record(v.string(), number)),
  latex: v.optional(v.string()),
});

const storedResults = v.looseObject({
  format: v.literal(RESULT_FORMAT),
  version: v.string(),
  source: v.looseObject({
    name: v.string(),
    text: v.string(),
    folder: v.null(),
    wholeProblem: v.optional(v.boolean()),
    digests: v.optional(textsByName),
    files: textsByName,
  }),
  diagnostics,
  runs: v.array(run),
  theory: v.optional(v.array(theoryEntry)),
  claims: v.optional(v.array(claim)),
});
