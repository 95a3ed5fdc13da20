import { describe, expect, it } from 'vitest';
import { encode } from '../../model/residues';
import { BACKGROUND } from './background';
import { BLOSUM62 } from './blosum62';
import { compositionLambda, countFrequencies } from './composition';
import { toBits, BLOSUM62_GAPPED, toEvalue, scoreAt, ungappedLambda } from './karlin';

describe('Karlin-Altschul statistics', () => {
  it('gives the published λ of BLOSUM62', () => {
    const background = Float64Array.from(BACKGROUND);
    expect(compositionLambda(BLOSUM62, background, background)).toBeCloseTo(0.3176, 4);
  });

  it('gives ln 3 for +1/−1 on four equal letters', () => {
    expect(ungappedLambda(Float64Array.of(0.75, 0, 0.25), -1)).toBeCloseTo(Math.log(3), 7);
  });

  it('gives no λ where the expected score is positive', () => {
    const polyQ = countFrequencies(encode('Q'.repeat(80)), 0, 80, 20);
    expect(compositionLambda(BLOSUM62, polyQ, polyQ)).toBe(0);
  });

  it('converts scores as BLAST prints them', () => {
    expect(toBits(BLOSUM62_GAPPED, 100)).toBeCloseTo(43.1, 1);
    expect(scoreAt(BLOSUM62_GAPPED, toEvalue(BLOSUM62_GAPPED, 77, 1e9), 1e9)).toBeCloseTo(77);
  });
});
