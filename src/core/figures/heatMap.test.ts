import { describe, expect, it } from 'vitest';
import { record } from '../../../test/figures';
import { heatMapDrawing } from './heatMap';
import { ramp } from './palette';
import { toSvg } from './svg';

const matrix = (labels, values) => ({
  kind: 'matrix',
  labels,
  values: Float64Array.from(values),
  measure: 'distance',
  definition: '',
});

it('merges neighbouring cells of one colour in an SVG, but not across rows', () => {
  const [red, box] = ['#ff0000', { x: 1, y: 1, width: 6, height: 10 }];
  const paint = (surface) => surface.cells(['', red, red, red, '', '#0000ff'], 3, box);
  const svg = toSvg({ title: '', width: 9, height: 12, paint });
  expect(svg).toContain('d="M3 1h4v5h-4zM1 6h2v5h-2z" fill="#ff0000"');
  expect(svg).toContain('d="M5 6h2v5h-2z" fill="#0000ff"');
});

describe('the heat map', () => {
  it('prints and colours each value', () => {
    const { rects, readLines } = record(
      heatMapDrawing(matrix(['a', 'b'], [0, 0.25, 1, 0]), { width: 180 }),
    );
    expect(readLines('a')[0]).toEqual(['a', '0.000', '0.250']);
    expect(rects.slice(0, 4).map(({ fill }) => fill)).toEqual([0, 0.25, 1, 0].map(ramp));
  });

  it('says so when it averages a large matrix', () => {
    const large = matrix(Array(402).fill('s'), Array(402 ** 2).fill(1));
    const { texts } = record(heatMapDrawing(large, { width: 180 }));
    expect(texts.at(-1).text).toBe('Each cell is the mean of 2 by 2 pairs.');
  });
});
