import { describe, expect, it } from 'vitest';
import { mutate, randomProtein } from '../../../../test/proteins';
import { encode, STRIDE } from '../../model/residues';
import { alignPair } from './alignPair';
import { blastGaps } from './gaps';
import { writeRows, BOTH } from './path';
import { queryProfile } from './queryProfile';
import { seededRandom } from '../random';
import { BLOSUM62 } from '../scoring/blosum62';
import { GappedExtender } from './gappedExtension';
import { extendUngapped } from './ungappedExtension';

const gaps = blastGaps(11, 1);
const random = seededRandom(3);
const pairs = Array.from({ length: 60 }, (_, i) => {
  const query = randomProtein(30 + 3 * i, random);
  const subject = randomProtein(i % 7, random) + mutate(query, 0.5, random, 0.04);
  return { query, subject, profile: queryProfile(encode(query), BLOSUM62), codes: encode(subject) };
});

function scoreRows(rows: string[]) {
  const [a, b] = rows.map(encode);
  const gapped = (i: number) => rows.some((row) => row[i] === '-');
  const matched = a.reduce(
    (sum, c, i) => sum + (gapped(i) ? 0 : BLOSUM62.scores[c * STRIDE + b[i]]),
    0,
  );
  return (rows.join(' ').match(/-+/g) ?? []).reduce((sum, gap) => sum - 11 - gap.length, matched);
}

describe('X-drop extension', () => {
  const extender = new GappedExtender(gaps);

  it("reaches Smith and Waterman's score from a cell on their path", () => {
    for (const { profile, codes } of pairs) {
      const optimal = alignPair(profile, codes, { mode: 'local', gaps });
      const inside = optimal.path.slice(0, 4).every((step) => step === BOTH) ? 3 : 0;
      const [i, j] = [optimal.queryFrom + inside, optimal.subjectFrom + inside];
      expect(extender.score(profile, codes, i, j, 1000)).toBe(optimal.score);
    }
  });

  it('traces a path with the score that it reports, from any anchor', () => {
    for (const { query, subject, profile, codes } of pairs) {
      const at = Math.floor(random() * Math.min(query.length, subject.length));
      const found = extender.align(profile, codes, at, at, 30);
      const { queryRow, subjectRow } = writeRows(found, query, subject);
      const rows = [queryRow, subjectRow];
      expect(rows[0].replaceAll('-', '')).toBe(query.slice(found.queryFrom, found.queryTo));
      expect(rows[1].replaceAll('-', '')).toBe(subject.slice(found.subjectFrom, found.subjectTo));
      // A gap that runs through the anchor is charged on both sides.
      expect([0, 11]).toContain(scoreRows(rows) - found.score);
    }
  });

  it('finds the best ungapped segment through a seed', () => {
    for (const { query, subject, profile, codes } of pairs.slice(0, 10)) {
      const found = { score: 0, queryFrom: 0, subjectFrom: 0, length: 0 };
      extendUngapped(profile, codes, 12, 12, 1000, found);
      const stretch = (from: number, to: number) =>
        scoreRows([query.slice(from, to), subject.slice(from, to)]);
      let best = 0;
      for (let from = 0; from <= 12; from++) {
        for (let to = 12; to <= Math.min(query.length, subject.length); to++)
          best = Math.max(best, stretch(from, to));
      }
      expect(found.score).toBe(best);
      expect(stretch(found.queryFrom, found.queryFrom + found.length)).toBe(best);
    }
  });
});
