import { describe, expect, it } from 'vitest';
import { parseSvg, record } from '../../../../test/figures';
import { LIGHT } from '../palette';
import { toSvg } from '../svg';
import { plotDrawing } from './figure';
import { tablePlotDrawing } from './table';

const plot = (series, more = {}) =>
  plotDrawing({
    title: 'Plot',
    x: { label: 'x' },
    y: { label: 'y' },
    series: [{ name: 'a', ...series }],
    ...more,
  });

describe('plots', () => {
  it('end a bar at the tick of its value', () => {
    const drawing = plot(
      { type: 'bar', x: [0, 1], y: [4, -2] },
      { x: { label: 'x', categories: ['p', 'q'] } },
    );
    const { rects, texts } = record(drawing);
    const at = (label) => texts.find(({ text }) => text === label);
    expect(rects[0].y).toBeCloseTo(at('4').y);
    expect(rects[1].y).toBeCloseTo(at('0').y);
    expect(rects[1].y + rects[1].height).toBeCloseTo(at('−2').y);
    expect(rects[1].x + rects[1].width / 2).toBeCloseTo(at('q').x);
  });

  it('put the points of a line at the ticks of their values, and break it at a missing one', () => {
    const { paths, texts } = record(
      plot({ type: 'line', x: [1, 2, 3, 4, 5], y: [10, 20, NaN, 20, 10] }),
    );
    const level = (label) => Math.round(texts.find(({ text }) => text === label).y);
    const pieces = paths
      .find(({ stroke }) => stroke === LIGHT.series[0])
      .data.split('M')
      .slice(1);
    expect(
      pieces.map((piece) => piece.split('L').map((point) => Math.round(+point.split(' ')[1]))),
    ).toEqual([
      [level('10'), level('20')],
      [level('20'), level('10')],
    ]);
  });

  it.each([[[]], [[3]], [[0, 0]], [[NaN, Infinity]]])(
    'stay well formed for the values %j',
    (values) => {
      for (const type of ['line', 'bar', 'scatter']) {
        expect(parseSvg(toSvg(plot({ type, x: values, y: values }))).texts).toContain('x');
      }
    },
  );

  it('take categories from the text of a table, and tell columns of one name apart', () => {
    const rows = [
      ['A', 1, 70],
      ['C', 2, 30],
    ];
    const table = { kind: 'table', columns: ['residue', 'n', 'n'], rows };
    const drawing = tablePlotDrawing(table, { type: 'bar', x: 0, y: 2 });
    expect(drawing.describe(200, 100)).toBe('A · n 70');
  });
});
