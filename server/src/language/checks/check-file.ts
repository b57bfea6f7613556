import type { MatrixAnalysis } from '../../analysis/matrix-analysis';
import type { FileReader } from '../../formats/format';
import type { KernelReport, MatrixReport } from '../../protocol';
import { Evaluator, type Evaluation } from '../evaluator';
import type { Fact } from '../fact';
import type { Finding } from '../finding';
import { resolveNames } from '../names';
import { parse, type ParsedFile } from '../parse';
import { planRuns, type RunPlan } from '../plan';
import { KernelChecks, type CheckedKernel } from './kernel-checks';
import { MatrixChecks } from './matrix-checks';
import { RunFindings } from './run-findings';
import { checkGivenStart } from './start-checks';

/** Every check of a file over all its runs: first all that evaluation shows, then what needs M to be analysed. */
export function checkFile(text: string, reader: FileReader, options: CheckOptions): FileCheck {
  const parsed = parse(text);
  const { plans, findings: planFindings } = planRuns(parsed);
  const evaluator = new Evaluator(parsed, reader);
  const written = [...parsed.findings, ...resolveNames(parsed).findings, ...planFindings];
  const [early, late] = [new RunFindings(plans), new RunFindings(plans)];
  const facts = new Map<string, Fact>();
  const kernels = new KernelChecks(options.depth);
  const matrices = new MatrixChecks(parsed, options, late);
  const kept = new KeptEvaluations();
  const analysisSeconds = plans.map(() => 0);
  let stopped = false;

  const eachRun = (visit: (plan: RunPlan, index: number) => void): void => {
    for (const [index, plan] of plans.entries()) {
      if ((stopped ||= options.shouldStop?.() ?? false)) return;
      visit(plan, index);
    }
  };
  const soFar = (): CheckResult => {
    const findings = [...written, ...early.merged(), ...matrices.withFixes(late.merged())];
    return {
      findings: findings.sort((a, b) => a.span.start - b.span.start),
      facts: [...facts.values()],
      matrix: matrices.reports[0]?.report,
      matrices: [...matrices.reports],
      kernel: kernels.overall(parsed, findings),
      kernels: kernels.checked(),
    };
  };

  eachRun((plan, index) => {
    const evaluation = evaluator.evaluate(plan);
    early.add(index, [...evaluation.findings, ...checkGivenStart(evaluation.run), ...kernels.check(evaluation)]);
    for (const fact of evaluation.facts) facts.set(JSON.stringify(fact), fact);
    kept.offer(index, evaluation);
  });
  if (!stopped) options.onStage?.('evaluation', soFar());

  eachRun((plan, index) => {
    const evaluation = kept.take(index) ?? evaluator.evaluate(plan);
    const start = performance.now();
    matrices.check(evaluation, plan, index);
    analysisSeconds[index] = (performance.now() - start) / 1000;
  });
  const result = soFar();
  if (!stopped) options.onStage?.('analysis', result);
  return { ...result, parsed, plans, evaluator, analysisSeconds, stopped };
}

export interface CheckOptions {
  /** "solve" does only the work that can end in an error or in a warning about the method, and gives no reports. */
  readonly depth: 'solve' | 'full';
  /** Each stage's result includes the one before. */
  onStage?(stage: 'evaluation' | 'analysis', soFar: CheckResult): void;
  /** Asked before each run in each stage. */
  shouldStop?(): boolean;
  readonly analyses?: AnalysisCache;
  /** Leaves out, with all its findings, each M that `analyses` lacks. */
  readonly cachedOnly?: boolean;
}

/** Analyses by the fingerprint of M's entries. A Map will do. Only the depth "full" uses it. */
export interface AnalysisCache {
  get(fingerprint: string): MatrixAnalysis | undefined;
  set(fingerprint: string, analysis: MatrixAnalysis): void;
}

/** Plain data, so it can leave a worker. */
export interface CheckResult {
  /** In the order of the text, without repeats. */
  readonly findings: readonly Finding[];
  readonly facts: readonly Fact[];
  /** The first of `matrices`. For an LP or QP, M is that of its optimality conditions. */
  readonly matrix?: MatrixReport;
  /** One for each distinct M, with the choices of the first run that has it. */
  readonly matrices: readonly { readonly choices: Record<string, string>; readonly report: MatrixReport }[];
  /** Whenever the file names a kernel; of several, the one that fares worst. */
  readonly kernel?: KernelReport;
  readonly kernels: readonly CheckedKernel[];
}

export interface FileCheck extends CheckResult {
  readonly parsed: ParsedFile;
  readonly plans: readonly RunPlan[];
  readonly evaluator: Evaluator;
  /** For each plan. Of the runs that share an M, the first bears its analysis. */
  readonly analysisSeconds: readonly number[];
  readonly stopped: boolean;
}

/** Numbers held from one stage to the next, about 200 MB. Runs beyond that are evaluated again. */
const KEPT_NUMBERS = 2.5e7;

class KeptEvaluations {
  private readonly evaluations = new Map<number, Evaluation>();
  private readonly counted = new WeakSet<Float64Array>();
  private numbers = 0;

  offer(index: number, evaluation: Evaluation): void {
    const { M, run } = evaluation;
    const problem = run?.problem;
    const arrays =
      problem?.kind === 'program' ? [problem.A.values, problem.Q?.values, problem.c] : [M?.values, problem?.q];
    const added = [...arrays, run?.settings.x0].flatMap((array) => (array && !this.counted.has(array) ? [array] : []));
    const size = added.reduce((sum, array) => sum + array.length, 0);
    if (this.numbers > 0 && size > 0 && this.numbers + size > KEPT_NUMBERS) return;
    added.forEach((array) => this.counted.add(array));
    this.numbers += size;
    this.evaluations.set(index, evaluation);
  }

  take(index: number): Evaluation | undefined {
    const evaluation = this.evaluations.get(index);
    this.evaluations.delete(index);
    return evaluation;
  }
}
