import { expect, it } from 'vitest';
import { UNKNOWN } from '../../../model/residues';
import { seededRandom } from '../../random';
import { smoothScores, thread, TYPES } from './threading';

const random = seededRandom(3);
const noise = (length) => Float64Array.from({ length }, () => random() - 0.3);
const [near, far] = [noise(TYPES ** 2), noise(TYPES ** 2)];
const field = {
  sites: [noise(TYPES), noise(TYPES), undefined, noise(TYPES), noise(TYPES)],
  pairs: [
    { i: 0, j: 1, table: near },
    { i: 1, j: 3, table: far },
    { i: 0, j: 4, table: far },
    { i: 3, j: 4, table: near },
  ],
};
const sumScores = (codes) =>
  field.sites.reduce((sum, site, i) => sum + (site?.[codes[i]] ?? 0), 0) +
  field.pairs.reduce((sum, { i, j, table }) => sum + table[codes[i] * TYPES + codes[j]], 0);

it('gives the z of enumerating every sequence drawn from the composition', () => {
  const codes = Uint8Array.of(4, 9, 1, 4, 17);
  const drawn = [4, 9, 4, 17];
  const totals = Array.from({ length: 4 ** 5 }, (_, n) =>
    sumScores(codes.map((_, i) => drawn[(n >> (2 * i)) & 3])),
  );
  const mean = totals.reduce((a, b) => a + b) / totals.length;
  const variance = totals.reduce((sum, total) => sum + (total - mean) ** 2, 0) / totals.length;
  const { scores, z } = thread(field, codes);
  expect(z).toBeCloseTo((sumScores(codes) - mean) / Math.sqrt(variance), 9);
  expect(scores[2]).toBeNaN();
  expect(scores.reduce((sum, score) => sum + (score || 0), 0)).toBeCloseTo(sumScores(codes), 9);
});

it('leaves out an empty position with its pairs, and has no z for one amino acid', () => {
  const { scores, z } = thread(field, Uint8Array.of(2, UNKNOWN, 2, 2, UNKNOWN));
  expect(scores).toEqual([field.sites[0][2], NaN, NaN, field.sites[3][2], NaN]);
  expect(z).toBeNaN();
});

it('smooths over the scores that are there, and invents none', () => {
  expect(smoothScores([1, 3, NaN, 5, 9], 3)).toEqual([2, 2, NaN, 7, 7]);
});
