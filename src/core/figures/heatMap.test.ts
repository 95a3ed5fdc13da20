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
  const [red, blue, box] = ['#ff0000', '#0000ff', { x: 1, y: 1, width: 6, height: 10 }];
  const paint = (surface) => surface.cells(['', red, red, red, '', blue], 3, box);
  const svg = toSvg({ title: '', width: 9, height: 12, paint });
  /** The left, top, width and height of each rectangle of a colour. */
  const boxes = (colour) =>
    new RegExp(`d="([^"]*)" fill="${colour}"`)
      .exec(svg)[1]
      .split('z')
      .slice(0, -1)
      .map((part) =>
        part
          .match(/[\d.]+/g)
          .slice(0, 4)
          .map(Number),
      );
  expect(boxes(red)).toEqual([
    [3, 1, 4, 5],
    [1, 6, 2, 5],
  ]);
  expect(boxes(blue)).toEqual([[5, 6, 2, 5]]);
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
