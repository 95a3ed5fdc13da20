import { ALPHABET, STRIDE } from '../../model/residues';
import type { GapCost } from './gaps';
import type { ScoreMatrix } from '../scoring/scoreMatrix';
import type { AlignedRows } from './path';
import type { CodonTable } from '../translation/translate';

export interface DnaStrand {
  bases: Uint8Array;
  /** The residue of the codon that ends before each base, and after the last. */
  codons: Uint8Array;
}

export interface FrameshiftScoring {
  matrix: ScoreMatrix;
  gaps: GapCost;
  frameshift: number;
  /** Whether a base may be lost or gained within a codon (FASTY), or only between two (FASTX). */
  withinCodons: boolean;
  table: CodonTable;
}

/** The cells in which `bases - 3 * residues` is within `reach` of `offset`. */
export interface Band {
  offset: number;
  reach: number;
}

// A traceback byte: the step into the cell, and two flags. A codon's step is its number of bases.
const [START, PROTEIN_ONLY, SHORT, WHOLE, LONG, DNA_ONLY] = [0, 1, 2, 3, 4, 5];
const STEP_MASK = 7;
const DOWN_GOES_ON = 8;
const ACROSS_GOES_ON = 16;

/** Cells before a row's first that the recurrence reads. */
const PAD = 4;

/** Local alignment of protein with DNA, with frameshifts: Pearson et al., Genomics 46:24 (1997). */
export class FrameshiftAligner {
  private previous = new Int32Array(0);
  private current = new Int32Array(0);
  private down = new Int32Array(0);
  private across = new Int32Array(0);
  private endResidue = 0;
  private endBase = 0;

  constructor(private readonly scoring: FrameshiftScoring) {}

  /**
   * The protein is the query, and the subject's positions count bases. In the subject's row, `/`
   * stands before a codon that starts a base early, and `\` before one that starts a base late.
   */
  align(protein: Uint8Array, strand: DnaStrand, band: Band): AlignedRows {
    const width = Math.min(2 * band.reach, strand.bases.length) + 1;
    const trace = new Uint8Array((protein.length + 1) * width);
    const score = this.score(protein, strand, band, trace, width);
    let [i, j, openGap] = [this.endResidue, this.endBase, START];
    let [queryRow, subjectRow] = ['', ''];
    while (i > 0 && j >= firstBase(band, i)) {
      const cell = trace[i * width + j - firstBase(band, i)];
      const step = openGap || cell & STEP_MASK;
      if (step === START) break;
      const residue = step === DNA_ONLY ? '-' : ALPHABET[protein[i - 1]];
      const shift = step === SHORT ? '/' : step === LONG ? '\\' : '';
      const codon = shift ? this.shiftedCodon(protein[i - 1], strand, j, step) : strand.codons[j];
      queryRow = (shift && '-') + residue + queryRow;
      subjectRow = shift + (step === PROTEIN_ONLY ? '-' : ALPHABET[codon]) + subjectRow;
      const goesOn = step === PROTEIN_ONLY ? DOWN_GOES_ON : step === DNA_ONLY ? ACROSS_GOES_ON : 0;
      openGap = cell & goesOn ? step : START;
      if (step !== DNA_ONLY) i--;
      if (step !== PROTEIN_ONLY) j -= step === DNA_ONLY ? 3 : step;
    }
    const ends = { queryTo: this.endResidue, subjectTo: this.endBase };
    return { score, queryFrom: i, subjectFrom: j, ...ends, queryRow, subjectRow };
  }

  /** How the two or four bases before `end` are best read against a residue. */
  private shiftedCodon(residue: number, strand: DnaStrand, end: number, size: number): number {
    const { matrix, table, withinCodons } = this.scoring;
    let best = strand.codons[end];
    if (!withinCodons) return best;
    const { bases } = strand;
    const [c, d] = [bases[end - 2], bases[end - 1]];
    const consider = (x: number, y: number, z: number): void => {
      const code = table[(x << 8) | (y << 4) | z];
      const row = residue * STRIDE;
      if (matrix.scores[row + code] > matrix.scores[row + best]) best = code;
    };
    if (size === LONG) {
      const [a, b] = [bases[end - 4], bases[end - 3]];
      consider(a, c, d);
      consider(a, b, d);
      consider(a, b, c);
      return best;
    }
    for (let base = 1; base < 16; base <<= 1) {
      consider(base, c, d);
      consider(c, base, d);
      consider(c, d, base);
    }
    return best;
  }

  /** The best score. Rows are indexed from the band's first base, so long DNA costs only the band. */
  score(protein: Uint8Array, strand: DnaStrand, band: Band, trace?: Uint8Array, width = 0): number {
    const { codons, bases } = strand;
    const { matrix, gaps, frameshift } = this.scoring;
    const { scores } = matrix;
    const { first, extend } = gaps;
    const origin = firstBase(band, 0) - PAD;
    this.clear(Math.min(bases.length, 3 * protein.length + band.offset + band.reach) - origin + 1);
    const { down, across } = this;
    let { previous, current } = this;
    let top = (this.endResidue = this.endBase = 0);
    for (let i = 1; i <= protein.length; i++) {
      const from = firstBase(band, i);
      const to = Math.min(bases.length, 3 * i + band.offset + band.reach);
      if (from > to) continue;
      const residue = protein[i - 1];
      const row = residue * STRIDE;
      // No codon scores more than the residue's own, but for ambiguous letters, which score little.
      const bound = Math.max(scores[row + residue], 5) - frameshift;
      for (let k = from - origin - PAD; k < from - origin; k++) current[k] = across[k] = 0;
      for (let j = from, k = from - origin; j <= to; j++, k++) {
        let cell = previous[k - 3] + scores[row + codons[j]];
        let step = WHOLE;
        for (let size = SHORT; size <= LONG; size += LONG - SHORT) {
          const before = previous[k - size];
          if (before + bound <= cell || before === 0) continue;
          const code = this.shiftedCodon(residue, strand, j, size);
          if (before - frameshift + scores[row + code] <= cell) continue;
          cell = before - frameshift + scores[row + code];
          step = size;
        }
        const d1 = previous[k] - first - down[k] + extend;
        const vertical = (down[k] = previous[k] - first - (d1 & (d1 >> 31)));
        const d2 = current[k - 3] - first - across[k - 3] + extend;
        const horizontal = (across[k] = current[k - 3] - first - (d2 & (d2 >> 31)));
        cell &= ~(cell >> 31);
        if (vertical > cell) {
          cell = vertical;
          step = PROTEIN_ONLY;
        }
        if (horizontal > cell) {
          cell = horizontal;
          step = DNA_ONLY;
        }
        current[k] = cell;
        if (cell > top) {
          top = cell;
          this.endResidue = i;
          this.endBase = j;
        }
        if (trace && cell) {
          trace[i * width + j - from] =
            step | ((d1 >> 31) & DOWN_GOES_ON) | ((d2 >> 31) & ACROSS_GOES_ON);
        }
      }
      [previous, current] = [current, previous];
    }
    return top;
  }

  private clear(size: number): void {
    if (size > this.down.length) {
      [this.previous, this.current, this.down, this.across] = [0, 0, 0, 0].map(
        () => new Int32Array(2 * size),
      );
    }
    for (const row of [this.previous, this.current, this.down]) row.fill(0, 0, Math.max(0, size));
  }
}

/** The first column of a row. No codon ends before the third base. */
function firstBase({ offset, reach }: Band, residues: number): number {
  return Math.max(3, 3 * residues + offset - reach);
}
