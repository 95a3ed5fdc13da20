import { describe, expect, it } from 'vitest';
import { mutate, randomProtein } from '../../../../test/proteins';
import { ungap } from '../../model/alignment';
import { encode } from '../../model/residues';
import { seededRandom } from '../random';
import { BLOSUM62 } from '../scoring/blosum62';
import { alignPair } from './alignPair';
import { chainAlignments } from './chain';
import { blastGaps } from './gaps';
import * as paths from './path';
import { queryProfile } from './queryProfile';

const gaps = blastGaps(4, 1);
const random = seededRandom(5);
const total = (values) => [...values].reduce((sum, value) => sum + value, 0);

/** Each case has its columns as read from the rows: two positions, with -1 for a gap. */
const CASES = Array.from({ length: 60 }, (_, n) => {
  const core = randomProtein(20 + n, random);
  const query = randomProtein(n % 5, random) + core;
  const subject = randomProtein(n % 7, random) + mutate(core, 0.6, random, 0.1);
  const [profile, codes] = [queryProfile(encode(query), BLOSUM62), encode(subject)];
  const found = alignPair(profile, codes, { mode: n % 2 ? 'local' : 'global', gaps });
  const rows = paths.writeRows(found, query, subject);
  let [i, j] = [found.queryFrom, found.subjectFrom];
  const columns = [...rows.queryRow].map((letter, c) => [
    letter === '-' ? -1 : i++,
    rows.subjectRow[c] === '-' ? -1 : j++,
  ]);
  const pairs = columns.filter((column) => !column.includes(-1));
  const scores = paths.scoreColumns(found, profile, codes, gaps);
  return { query, subject, codes, found, rows, columns, pairs, scores };
});

describe('alignment paths', () => {
  it('give the pairs and counts that the rows show', () => {
    for (const { query, subject, codes, found, rows, pairs } of CASES) {
      const map = [...paths.mapResidues(found, query.length)];
      expect(map.flatMap((j, i) => (j < 0 ? [] : [[i, j]]))).toEqual(pairs);
      const identities = pairs.filter(([i, j]) => query[i] === subject[j]).length;
      const counts = paths.countPairs(found, encode(query), codes);
      expect(counts).toEqual({ pairs: pairs.length, identities });
      const hit = paths.toHitAlignment(paths.transpose(rows));
      expect(hit).toMatchObject({ identities, mismatches: pairs.length - identities });
      expect(ungap(hit.queryRow)).toBe(subject.slice(hit.queryStart - 1, hit.queryEnd));
      expect(ungap(hit.subjectRow)).toBe(query.slice(hit.subjectStart - 1, hit.subjectEnd));
    }
  });

  it('are located on diagonals and in rows', () => {
    for (const { found, columns, pairs } of CASES) {
      for (let diagonal = -8; diagonal <= 8; diagonal++) {
        const touches = pairs.some(([i, j]) => j - i === diagonal && i >= 9 && i < 15);
        expect(paths.touchesDiagonal(found, diagonal, 9, 15)).toBe(touches);
      }
      const used = (c) => columns.slice(0, c + 1).filter(([, j]) => j >= 0).length;
      const expected = columns.flatMap(([i], c) => (i < 0 ? [] : used(c)));
      expect([...paths.locateRows(found)]).toEqual([0, ...expected]);
    }
  });

  it('have column scores and gap costs that add up', () => {
    for (const { found, rows, scores } of CASES) {
      expect(total(scores)).toBe(found.score);
      const runs = `${rows.queryRow} ${rows.subjectRow}`.match(/-+/g) ?? [];
      expect(paths.sumGapCosts(found, gaps)).toBe(total(runs.map((run) => 4 + run.length)));
    }
  });

  it('are trimmed by the fewest columns that remove enough of both sequences', () => {
    for (const { query, subject, found, rows } of CASES) {
      const both = [rows.queryRow, rows.subjectRow];
      const fewest = (cut) =>
        [...found.path.keys()].find((n) => both.every((row) => ungap(cut(row, n)).length >= 3));
      const trimmed = (end) => paths.writeRows(paths.trimEnd(found, end, 3), query, subject);
      const left = fewest((row, n) => row.slice(0, n));
      const right = fewest((row, n) => row.slice(row.length - n));
      expect(trimmed('left').subjectRow).toBe(rows.subjectRow.slice(left));
      expect(trimmed('left').queryRow).toBe(rows.queryRow.slice(left));
      expect(trimmed('right').queryRow).toBe(rows.queryRow.slice(0, -right));
    }
  });

  it('have a best stretch that no other stretch beats', () => {
    for (const { query, subject, found, scores } of CASES.slice(0, 20)) {
      const ends = [...scores.keys()];
      const all = ends.flatMap((a) => ends.map((b) => total(scores.slice(a, b + 1))));
      const best = paths.findBestStretch(found, scores, Infinity);
      expect(best.score).toBe(Math.max(...all));
      const { queryRow, subjectRow } = paths.writeRows(best, query, subject);
      expect(ungap(queryRow)).toBe(query.slice(best.queryFrom, best.queryTo));
      expect(ungap(subjectRow)).toBe(subject.slice(best.subjectFrom, best.subjectTo));
    }
  });

  it('are chained across a long insertion, with the optimal score', () => {
    const query = randomProtein(120, random);
    const subject = encode(query.slice(0, 60) + randomProtein(50, random) + query.slice(60));
    const [profile, gaps] = [queryProfile(encode(query), BLOSUM62), blastGaps(11, 1)];
    const [left, right] = [0, 110].map((from) => {
      const piece = alignPair(profile, subject.subarray(from, from + 60), { mode: 'local', gaps });
      return { ...piece, subjectFrom: from + piece.subjectFrom, subjectTo: from + piece.subjectTo };
    });
    const optimal = alignPair(profile, subject, { mode: 'local', gaps });
    expect(chainAlignments(profile, subject, right, left, gaps).score).toBe(optimal.score);
  });
});
