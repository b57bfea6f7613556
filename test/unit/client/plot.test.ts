import fc from 'fast-check';
import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { convergenceFigure, historyOf, proximityFigure } from '../../../client/webview/model/figures';
import { shadesOf } from '../../../client/webview/plot/pattern';
import { withResolution } from '../../../client/webview/plot/png';
import { nearestSpot, readoutAt } from '../../../client/webview/plot/readout';
import { ticksOf, wholeView, zoomed } from '../../../client/webview/plot/scale';
import { figureToSvg } from '../../../client/webview/plot/svg';
import { projectionOf, traceOf } from '../../../client/webview/plot/trace';

const FRAME = { left: 0, top: 0, width: 100, height: 100 };
const figureOf = (y, log = false, label = 'y') => ({
  x: { label: 'k', whole: true },
  y: { label: 'value', log },
  series: [{ label, x: Array.from(y, (_, i) => i), y, style: 0 }],
});
const labels = (axis, range, room = 5) => ticksOf({ label: '', ...axis }, range, room).map(({ label }) => label);

describe('axes', () => {
  it('has round ticks', () => {
    expect(labels({}, [-0.05, 0.75])).toEqual(['0', '0.2', '0.4', '0.6']);
    expect(labels({ whole: true }, [-0.1, 2.1], 10)).toEqual(['0', '1', '2']);
    expect(labels({ log: true }, [-12.5, 1])).toEqual(['10⁻¹⁰', '10⁻⁵', '1']);
    expect(labels({ log: true }, [0.6, 2.1])).toEqual(['5', '10', '20', '50', '100']);
  });

  it('tells ticks apart at any zoom', () => {
    let range = [0, 3];
    for (let i = 0; i < 80; i++) {
      range = zoomed(range, 1.2345678, 0.5);
      for (const log of [false, true]) {
        const shown = labels({ log }, range);
        expect(shown.length).toBeGreaterThan(0);
        expect(new Set(shown).size).toBe(shown.length);
      }
    }
  });

  it('draws any doubles without a NaN', () => {
    const property = fc.property(fc.array(fc.double(), { maxLength: 6 }), fc.boolean(), (values, log) => {
      const figure = figureOf(values, log);
      const view = wholeView(figure);
      expect(view.y[0]).toBeLessThan(view.y[1]);
      expect(figureToSvg(figure, view, 120).svg).not.toMatch(/NaN|Infinity|undefined/);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

describe('traces', () => {
  it('draws a long series with few vertices, and keeps its one spike', () => {
    const values = new Float64Array(200_000);
    values[123_457] = 1;
    const figure = figureOf(values);
    const { line, markers } = traceOf(figure.series[0], projectionOf(figure, { x: [0, 2e5], y: [0, 1] }, FRAME), 2);
    expect(line.split('L').length).toBeLessThan(500);
    expect(line).toContain('L61.73 0L');
    expect(markers).toBe('');
  });

  it('breaks a log-scale line at an exact zero, and marks it', () => {
    const figure = figureOf([100, 10, 0, 1], true);
    const { line, zeros } = traceOf(figure.series[0], projectionOf(figure, { x: [0, 4], y: [0, 2] }, FRAME), 2);
    expect(line).toBe('M0 0L25 50M75 100');
    expect(zeros.match(/M/g)).toHaveLength(1);
  });

  it('reads every series at the point nearest to the cursor', () => {
    const figure = figureOf([4, 3, 2]);
    figure.series.push({ label: 'other', x: [1, 5], y: [0.125, 1], style: 1 });
    const spot = nearestSpot(figure, projectionOf(figure, { x: [0, 5], y: [0, 4] }, FRAME), 22, 90);
    expect(spot).toEqual({ series: 1, index: 0 });
    const { heading, lines } = readoutAt(figure, spot);
    expect([heading, ...lines.map(({ value }) => value)]).toEqual(['k 1', '3', '0.125']);
  });
});

describe('exported pictures', () => {
  it("writes users' labels as text", () => {
    const figure = figureOf([1, 2], false, '</text><script>a && "b"\u0000');
    const { svg, width } = figureToSvg(figure, wholeView(figure), 127);
    expect(svg).toContain('&#60;/text&#62;&#60;script&#62;a &#38;&#38; &#34;b&#34; <');
    expect(width).toBe(360);
  });

  it('states its resolution in a well-formed PNG chunk', () => {
    const chunk = Buffer.from(withResolution(new Uint8Array(40), 254)).subarray(33, 54);
    expect([chunk.toString('latin1', 4, 8), chunk.readUInt32BE(8)]).toEqual(['pHYs', 10_000]);
    expect(chunk.readUInt32BE(17)).toBe(crc32(chunk.subarray(4, 17)));
  });

  it('shades a pattern by sign and size, and leaves zeros blank', () => {
    const [large, small] = shadesOf({ rows: 2, cols: 2, gridRows: 2, gridCols: 2, cells: [100, 0, -1e-3, 100] });
    expect(large).toEqual({ negative: false, opacity: 1, path: 'M0 0h1v1h-1zM1 1h1v1h-1z' });
    expect([small.negative, small.opacity < 0.5, small.path]).toEqual([true, true, 'M0 1h1v1h-1z']);
  });
});

describe('figures of a run', () => {
  const blank = { mu: null, gap: 1, residual: null, psi: 2, delta: 3, alpha: null };
  const records = (...rows) => rows.map(([stage, outer, inner], step) => ({ ...blank, stage, outer, inner, step }));

  it("leaves the search for a start out of the method's plot, and a quantity that the run lacks", () => {
    const history = historyOf(records(['start', 0, 1], ['start', 0, 2], ['feasible', 0, 0], ['feasible', 1, 1]));
    expect(convergenceFigure(history).series.map(({ label, x }) => [label, x])).toEqual([['gap', [0, 1]]]);
  });

  it('marks where each outer iteration begins', () => {
    const steps = [
      [0, 0],
      [1, 0],
      [1, 1],
      [1, 2],
      [2, 2],
      [3, 2],
      [3, 3],
    ];
    const { marks, series } = proximityFigure(historyOf(records(...steps.map((step) => ['feasible', ...step]))), 10);
    expect(marks).toEqual([
      { x: 0, label: '1' },
      { x: 2, label: '3' },
    ]);
    expect(series.map(({ label }) => label)).toEqual(['Ψ', 'τ']);
  });

  it('keeps moving right when a count starts afresh', () => {
    expect(historyOf(records(['a', 5, 5], ['a', 6, 6], ['b', 1, 1])).x).toEqual([0, 1, 2]);
  });
});
