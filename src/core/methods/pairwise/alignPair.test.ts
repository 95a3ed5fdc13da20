import { describe, expect, it } from 'vitest';
import { encode, STRIDE } from '../../model/residues';
import { seededRandom } from '../random';
import { BLOSUM62 } from '../scoring/blosum62';
import { alignPair, type PairSettings } from './alignPair';
import { blastGaps, embossGaps, FREE_GAPS, gapCost } from './gaps';
import { writeRows } from './path';
import { queryProfile } from './queryProfile';

const random = seededRandom(1);
const peptide = (most: number) =>
  Array.from({ length: random() * (most + 1) }, () => 'AWCDE'[Math.floor(random() * 5)]).join('');
const align = (a: string, b: string, settings: PairSettings) =>
  alignPair(queryProfile(encode(a), BLOSUM62), encode(b), settings);

function scoreRows(rows: string[], { gaps, endGaps = gaps }: PairSettings) {
  const [a, b] = rows.map(encode);
  let score = 0;
  for (let i = 0; i < a.length; i++) {
    if (rows[0][i] !== '-' && rows[1][i] !== '-') score += BLOSUM62.scores[a[i] * STRIDE + b[i]];
  }
  for (const { index, 0: gap } of rows.flatMap((row) => [...row.matchAll(/-+/g)])) {
    score -= gapCost(index === 0 || index + gap.length === a.length ? endGaps : gaps, gap.length);
  }
  return score;
}

function* everyAlignment(a: string, b: string): Generator<string[]> {
  if (!a && !b) yield ['', ''];
  if (a && b)
    for (const [x, y] of everyAlignment(a.slice(1), b.slice(1))) yield [a[0] + x, b[0] + y];
  if (a) for (const [x, y] of everyAlignment(a.slice(1), b)) yield [a[0] + x, `-${y}`];
  if (b) for (const [x, y] of everyAlignment(a, b.slice(1))) yield [`-${x}`, b[0] + y];
}

const segments = (text: string) => [
  '',
  ...[...text].flatMap((_, from) => [...text.slice(from)].map((_, n) => text.substr(from, n + 1))),
];

function bruteForce(a: string, b: string, settings: PairSettings) {
  const queries = settings.mode === 'local' ? segments(a) : [a];
  const subjects = settings.mode === 'global' ? [b] : segments(b);
  const all = queries.flatMap((x) => subjects.flatMap((y) => [...everyAlignment(x, y)]));
  return Math.max(...all.map((rows) => scoreRows(rows, settings)));
}

const SETTINGS: PairSettings[] = [
  { mode: 'local', gaps: blastGaps(1, 1) },
  { mode: 'glocal', gaps: blastGaps(2, 1) },
  { mode: 'global', gaps: embossGaps(2, 0.5) },
  { mode: 'global', gaps: embossGaps(3, 0.5), endGaps: FREE_GAPS },
  { mode: 'global', gaps: embossGaps(1, 0.25), endGaps: embossGaps(4, 1) },
];

describe.each(SETTINGS)('alignPair %j', (settings) => {
  it('finds the best of all alignments', () => {
    for (let trial = 0; trial < 40; trial++) {
      const [a, b] = [peptide(4), peptide(4)];
      expect(align(a, b, settings).score + 0, `${a} ${b}`).toBe(bruteForce(a, b, settings));
    }
  });

  it('traces a path with that score, the same in little memory', () => {
    for (let trial = 0; trial < 60; trial++) {
      const [a, b] = [peptide(trial * 2), peptide(trial * 2)];
      const found = align(a, b, settings);
      const { queryRow, subjectRow } = writeRows(found, a, b);
      const rows = [queryRow, subjectRow];
      expect(scoreRows(rows, settings)).toBe(found.score + 0);
      expect(rows.map((row) => row.replaceAll('-', ''))).toEqual([
        settings.mode === 'local' ? a.slice(found.queryFrom, found.queryTo) : a,
        settings.mode === 'global' ? b : b.slice(found.subjectFrom, found.subjectTo),
      ]);
      expect(align(a, b, { ...settings, traceCells: 1 + trial * 5 })).toEqual(found);
    }
  });
});
