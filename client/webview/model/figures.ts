// From results to the figures that show them.
import {
  START_STAGE,
  type IteratePath,
  type KeptRecord,
  type KernelCurve,
  type Reading,
} from '../../../server/src/protocol';
import type { Axis, Figure, Mark, Series } from '../plot/figure';
import { PLOTTED, type Plotted } from './experiment';
import type { Sweep } from './sweep';

export type Quantity = 'mu' | 'gap' | 'residual' | 'psi' | 'delta' | 'alpha';

export const QUANTITIES: Record<Quantity, string> = {
  gap: 'gap',
  mu: 'μ',
  residual: 'residual',
  psi: 'Ψ',
  delta: 'δ',
  alpha: 'α',
};

/** A run's records, each with its place on the axis of iterations. */
export interface History {
  records: KeptRecord[];
  x: number[];
}

/** The search for a start is no part of a method's counts, so it shows only until the method itself begins. */
export function historyOf(all: KeptRecord[]): History {
  const counted = all.filter(({ stage }) => stage !== START_STAGE);
  const records = counted.length > 0 ? counted : all;
  const countsOn = records.every(({ inner }, i) => i === 0 || inner >= records[i - 1].inner);
  const moves = records.length < 2 || records[0].inner < records[records.length - 1].inner;
  return { records, x: records.map((record) => (countsOn && moves ? record.inner : record.step)) };
}

export function convergenceFigure(history: History, pinned?: History): Figure {
  const series = withPinned(['mu', 'gap', 'residual'], history, pinned);
  return { x: iterationAxis([history, pinned]), y: { label: '', log: true }, series, marks: stageMarks(history) };
}

export function proximityFigure(history: History, tau: number | undefined, pinned?: History): Figure {
  // The infeasible method holds δ below τ, and the feasible one Ψ.
  const quantity = history.records.some(({ stage }) => stage === 'infeasible') ? 'delta' : 'psi';
  const series = withPinned([quantity], history, pinned);
  if (tau !== undefined && series.length > 0) {
    series.push({ label: 'τ', x: history.x, y: history.x.map(() => tau), style: 'guide', dashed: true });
  }
  return {
    x: iterationAxis([history, pinned]),
    y: { label: QUANTITIES[quantity], log: true },
    series,
    marks: outerMarks(history),
  };
}

export function stepFigure(history: History, pinned?: History): Figure {
  const series = withPinned(['alpha'], history, pinned);
  const log = isWide(series.flatMap(({ y }) => Array.from(y)));
  return {
    x: iterationAxis([history, pinned]),
    y: { label: 'α', log, fromZero: true },
    series,
    marks: stageMarks(history),
  };
}

export function overlayFigure(runs: { label: string; history: History; pinned?: boolean }[], of: Quantity): Figure {
  const series = runs.map(({ label, history, pinned }, index): Series => {
    return { label, ...pointsOf(history, of), style: pinned ? 'guide' : index, dashed: pinned };
  });
  return { x: iterationAxis(runs.map(({ history }) => history)), y: { label: QUANTITIES[of], log: true }, series };
}

export function sweepFigure(sweeps: Sweep[], name: string, measure: Plotted): Figure {
  const [xs, ys] = [sweeps.flatMap(({ x }) => x), sweeps.flatMap(({ y }) => y)];
  return {
    x: { label: name, log: xs.every((x) => x > 0) && isWide(xs), whole: xs.every(Number.isInteger) },
    y: {
      label: PLOTTED[measure],
      log: ys.every((y) => y > 0) && isWide(ys),
      whole: measure === 'inner' || measure === 'outer',
      fromZero: measure !== 'objective',
    },
    series: sweeps.map((sweep, style) => ({ ...sweep, style })),
  };
}

export function kernelFigure(curves: KernelCurve[], pinned?: KernelCurve | null): Figure {
  const seriesOf = ({ label, t, psi }: KernelCurve, style: number): Series => {
    return { label, x: t, y: psi.map(orNaN), style, shape: 'curve' };
  };
  const series = curves.map(seriesOf);
  if (pinned) series.push({ ...seriesOf(pinned, 0), label: `pinned: ${pinned.label}`, style: 'guide', dashed: true });
  // The barrier runs off to infinity, so the growth at the right edge sets the height.
  const edges = series.map(({ y }) => y[y.length - 1]).filter((edge) => edge > 0 && edge < Infinity);
  const max = edges.length > 0 ? 1.25 * Math.max(...edges) : undefined;
  return { x: { label: 't', fromZero: true }, y: { label: 'ψ(t)', fromZero: true, max }, series };
}

export function vectorFigure(label: string, values: Float64Array, style: number): Figure {
  const x = values.map((_, index) => index + 1);
  const shape = values.length <= MOST_STEMS ? 'stems' : 'curve';
  return {
    x: { label: 'index', whole: true },
    y: { label, fromZero: true },
    series: [{ label, x, y: values, style, shape }],
  };
}

export function pathFigure({ iterates, central }: IteratePath, labels: [string, string]): Figure {
  const split = (points: Reading[][]): Pick<Series, 'x' | 'y'> => ({
    x: points.map(([x]) => orNaN(x)),
    y: points.map(([, y]) => orNaN(y)),
  });
  const series: Series[] = [
    { label: 'central path', ...split(central), style: 'guide', shape: 'curve', dashed: true },
    { label: 'iterates', ...split(iterates), style: 0 },
    { label: 'first', ...split(iterates.slice(0, 1)), style: 1, shape: 'spots' },
    { label: 'last', ...split(iterates.slice(-1)), style: 2, shape: 'spots' },
  ];
  return {
    x: { label: labels[0] },
    y: { label: labels[1] },
    series: series.filter(({ x }) => x.length > 0),
    wanders: true,
  };
}

const MOST_STEMS = 80;
const MOST_MARKS = 60;

/** On a linear axis a run of five steps would vanish beside one of a thousand. */
function iterationAxis(histories: (History | undefined)[]): Axis {
  const ends = histories.map((history) => history?.x.at(-1) ?? 0).filter((end) => end > 0);
  return { label: 'iteration', whole: true, log: Math.max(...ends) > 20 * Math.min(...ends) };
}

function withPinned(quantities: Quantity[], history: History, pinned?: History): Series[] {
  const seriesOf = (source: History, suffix: string): Series[] =>
    quantities
      .map((quantity, style): Series => {
        return { label: QUANTITIES[quantity] + suffix, ...pointsOf(source, quantity), style, dashed: suffix !== '' };
      })
      .filter(({ x }) => x.length > 0);
  const own = seriesOf(history, '');
  return pinned && own.length > 0 ? [...own, ...seriesOf(pinned, ' (pinned)')] : own;
}

function pointsOf({ records, x }: History, quantity: Quantity): { x: number[]; y: number[] } {
  const present = [...records.keys()].filter((index) => records[index][quantity] !== null);
  return { x: present.map((index) => x[index]), y: present.map((index) => orNaN(records[index][quantity])) };
}

function stageMarks({ records, x }: History): Mark[] {
  const marks = records.flatMap(({ stage }, i) => (stage !== records[i - 1]?.stage ? [{ x: x[i], label: stage }] : []));
  return marks.length > 1 || marks[0]?.label === START_STAGE ? marks.slice(0, MOST_MARKS) : [];
}

/** A line where each outer iteration begins, unless there are too many to tell apart. */
function outerMarks({ records, x }: History): Mark[] {
  const starts = [...records.keys()].filter((i) => records[i].outer > (records[i - 1]?.outer ?? 0));
  if (starts.length > MOST_MARKS) return [];
  // Updates of μ with no step between them share a place, and the last names it.
  return [...new Map(starts.map((i) => [x[i], String(records[i].outer)]))].map(([x, label]) => ({ x, label }));
}

function isWide(values: number[]): boolean {
  const positive = values.filter((value) => value > 0);
  return positive.reduce((a, b) => Math.max(a, b), 0) > 40 * positive.reduce((a, b) => Math.min(a, b), Infinity);
}

function orNaN(value: Reading): number {
  return value ?? NaN;
}
