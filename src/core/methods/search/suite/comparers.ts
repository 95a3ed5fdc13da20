import { ALPHABET, encode, STRIDE, UNKNOWN } from '../../../model/residues';
import { applyFilter, type Filter } from '../../masking/filter';
import { alignPair } from '../../pairwise/alignPair';
import { blastGaps } from '../../pairwise/gaps';
import { toHitAlignment, transpose, type HitAlignment } from '../../pairwise/path';
import { queryProfile } from '../../pairwise/queryProfile';
import { matrixNamed } from '../../scoring/matrices';
import type { MatrixName } from '../../scoring/matrixNames';
import type { ScoreMatrix } from '../../scoring/scoreMatrix';
import {
  toBases,
  codonTable,
  reverseComplement,
  translateFrame,
  type CodonTable,
} from '../../translation/translate';
import { describeAlignment } from '../found';
import { AffineScorer } from '../../pairwise/affineScore';
import { DiagonalFinder } from '../../pairwise/diagonals';
import { FrameshiftAligner, type DnaStrand } from '../../pairwise/frameshifts';
import { dnaSide, type Comparison } from './programs';
import { StripedScorer } from '../../pairwise/stripedScore';

/** One query, ready to be compared with subjects. `reverse` picks the strand of whichever is DNA. */
export interface Comparer {
  score(subject: Uint8Array, reverse: boolean): number;
  align(subject: Uint8Array, reverse: boolean): HitAlignment;
}

/** As FASTA does, scores J as the better of I and L, U as C, O as K, and a stop as X. */
function suiteMatrix(name: MatrixName): ScoreMatrix {
  const published = matrixNamed(name);
  const meanings: Record<string, string> = { J: 'IL', U: 'C', O: 'K', '*': 'X' };
  const readings = [...ALPHABET].map((letter) => [...encode(meanings[letter] ?? letter)]);
  const scores = new Int8Array(STRIDE * STRIDE);
  readings.forEach((xs, a) =>
    readings.forEach((ys, b) => {
      const all = xs.flatMap((x) => ys.map((y) => published.scores[x * STRIDE + y]));
      scores[a * STRIDE + b] = Math.max(...all);
    }),
  );
  return { name: published.name, scores };
}

/** Residues on either side of the best diagonal that FASTA's opt score takes in. */
const bandReach = (ktup: number): number => (ktup === 1 ? 16 : 8);

function proteinComparer(query: Uint8Array, how: Comparison, matrix: ScoreMatrix): Comparer {
  const masked = applyFilter(query, how.filter);
  const profile = queryProfile(masked, matrix);
  const gaps = blastGaps(how.gaps.open, how.gaps.extend);
  const mode =
    how.program === 'ggsearch' ? 'global' : how.program === 'glsearch' ? 'glocal' : 'local';
  const align: Comparer['align'] = (subject) =>
    describeAlignment(alignPair(profile, subject, { mode, gaps }), query, subject);
  if (how.program === 'ssearch') {
    const striped = new StripedScorer(profile, gaps);
    return { align, score: (subject) => striped.score(subject) };
  }
  const scorer = new AffineScorer(profile, gaps);
  if (mode !== 'local') return { align, score: (subject) => scorer.score(subject, mode) };
  const finder = new DiagonalFinder(masked, matrix, how.ktup);
  const score: Comparer['score'] = (subject) =>
    finder.scan(subject) &&
    scorer.scoreInBand(subject, finder.queryAt - finder.subjectAt, bandReach(how.ktup));
  return { align, score };
}

interface Translated extends DnaStrand {
  /** The three frames in a row, each padded with X to one length. */
  frames: Uint8Array;
}

function translate(
  dna: Uint8Array,
  reverse: boolean,
  table: CodonTable,
  filter: Filter,
): Translated {
  const bases = reverse ? reverseComplement(toBases(dna)) : toBases(dna);
  const codons = new Uint8Array(bases.length + 1);
  const frameLength = Math.floor(bases.length / 3) + 1;
  const frames = new Uint8Array(3 * frameLength).fill(UNKNOWN);
  for (let offset = 0; offset < 3; offset++) {
    const frame = applyFilter(translateFrame(bases, offset, table), filter);
    frames.set(frame, offset * frameLength);
    for (let i = 0; i < frame.length; i++) codons[offset + 3 * i + 3] = frame[i];
  }
  return { bases, codons, frames };
}

/** Bases on either side of the best diagonal for the reported alignment: all, unless that is vast. */
function alignmentReach(residues: number): number {
  return Math.floor(Math.min(2 ** 25 / residues, Math.max(3 * residues, 2 ** 21 / residues)));
}

function translatedComparer(
  query: Uint8Array,
  how: Comparison,
  matrix: ScoreMatrix,
  table: CodonTable,
): Comparer {
  const aligner = new FrameshiftAligner({
    matrix,
    table,
    gaps: blastGaps(how.gaps.open, how.gaps.extend),
    frameshift: how.frameshift,
    withinCodons: how.program.endsWith('y'),
  });
  const dnaQuery = dnaSide(how.program) === 'query';
  const strands = dnaQuery ? [false, true].map((r) => translate(query, r, table, how.filter)) : [];
  const masked = dnaQuery ? query : applyFilter(query, how.filter);
  const finders = (dnaQuery ? strands.map(({ frames }) => frames) : [masked]).map(
    (codes) => new DiagonalFinder(codes, matrix, how.ktup),
  );

  /** The two sides, and the offset of their best diagonal in any frame, if they share a word. */
  function seed(subject: Uint8Array, reverse: boolean): [Uint8Array, Translated, number?] {
    const strand = dnaQuery ? strands[Number(reverse)] : translate(subject, reverse, table, 'none');
    const protein = dnaQuery ? subject : masked;
    const finder = finders[dnaQuery ? Number(reverse) : 0];
    if (!finder.scan(dnaQuery ? protein : strand.frames)) return [protein, strand];
    const residue = dnaQuery ? finder.subjectAt : finder.queryAt;
    const codon = dnaQuery ? finder.queryAt : finder.subjectAt;
    const frameLength = strand.frames.length / 3;
    const base = 3 * (codon % frameLength) + Math.floor(codon / frameLength);
    return [protein, strand, base - 3 * residue];
  }

  return {
    score(subject, reverse) {
      const [protein, strand, offset] = seed(subject, reverse);
      if (offset === undefined) return 0;
      return aligner.score(protein, strand, { offset, reach: 3 * bandReach(how.ktup) });
    },
    align(subject, reverse) {
      const [protein, strand, offset = 0] = seed(subject, reverse);
      const reach = alignmentReach(protein.length);
      const found = aligner.align(protein, strand, { offset, reach });
      // The row shows the residues themselves, not the X of masked ones.
      let next = found.queryFrom;
      const letters = dnaQuery ? subject : query;
      found.queryRow = found.queryRow.replace(/[^-]/g, () => ALPHABET[letters[next++]]);
      if (reverse) {
        // `toHitAlignment` adds 1 to a start, and on this strand the start is the greater position.
        found.subjectFrom = strand.bases.length - found.subjectFrom - 1;
        found.subjectTo = strand.bases.length - found.subjectTo + 1;
      }
      return toHitAlignment(dnaQuery ? transpose(found) : found);
    },
  };
}

/** Does once what all queries share. */
export function comparerFactory(how: Comparison): (query: Uint8Array) => Comparer {
  const matrix = suiteMatrix(how.matrix);
  if (!dnaSide(how.program)) return (query) => proteinComparer(query, how, matrix);
  const table = codonTable(how.geneticCode);
  return (query) => translatedComparer(query, how, matrix, table);
}
