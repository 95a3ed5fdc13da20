import { expect, it } from 'vitest';
import { record } from '../../../../test/figures';
import { readSettings } from '../settings';
import { countDepths } from './coverage';
import { hitsDrawing } from './figure';

const sequence = (id) => ({ id, description: '', residues: 'ACDEF' });
const hit = (query, subject, queryStart, queryEnd, evalue) => ({
  query,
  subject,
  queryStart,
  queryEnd,
  evalue,
  columns: 4,
  identities: 1 + subject,
});
const hits = [hit(0, 0, 1, 5, 1), hit(1, 0, 1, 3, 1e-60), hit(1, 1, 4, 2, 0.5)];

it('counts the hits over each position, for each grade and those better than it', () => {
  const depths = countDepths(hits.slice(1), 5).map((depth) => depth.join(''));
  expect(depths).toEqual(['11100', '11100', '11100', '12210']);
});

it('draws the chosen query’s hits in the chosen order', () => {
  const data = {
    kind: 'hits',
    queries: ['p', 'q'].map(sequence),
    subjects: ['a', 'b'].map(sequence),
    hits,
  };
  const { texts, readLines } = record(
    hitsDrawing(data, readSettings('hits', { query: 1, sort: 'identity', descending: true })),
  );
  expect(texts.map(({ text }) => text).filter((text) => /^(Hits.*|a|b)$/.test(text))).toEqual([
    'Hits of q',
    'b',
    'a',
  ]);
  expect(readLines('b')).toEqual([['b', '0.5', '50%']]);
});
