import { describe, expect, it } from 'vitest';
import { makeAlignment, record } from '../../../../test/figures';
import { AMINO_ACIDS } from '../../model/residues';
import { summariseColumns } from '../../methods/columns/summary';
import { logoDrawing } from './figure';
import { glyph } from './glyphs';
import { alignmentStacks, profileLogo } from '../../methods/columns/logo';

/** Twenty rows: all W; half A and half G; one of each; ten K and ten gaps. */
const ROWS = [...AMINO_ACIDS].map((letter, i) => (i < 10 ? `WA${letter}K` : `WG${letter}-`));

function verticalExtent(path: string) {
  const ys = [...path.matchAll(/[\d.]+ ([\d.]+)/g)].map((match) => Number(match[1]));
  return [Math.min(...ys), Math.max(...ys)];
}

describe('logos', () => {
  it('have the information content worked out by hand', () => {
    const bits = (corrected) =>
      alignmentStacks(summariseColumns(ROWS), corrected).map((stack) => +stack.bits.toFixed(4));
    // log2(20) = 4.3219; the correction is 19 / (2 n ln 2): 0.6853 for 20 residues, 1.3706 for 10.
    expect(bits(false)).toEqual([4.3219, 3.3219, 0, 4.3219]);
    expect(bits(true)).toEqual([3.6366, 2.6366, 0, 2.9514]);
  });

  it('draw each letter as high as its share of the bits, stacked without gaps', () => {
    const { paths, texts } = record(
      logoDrawing(makeAlignment(...ROWS), { width: 180, units: 'bits' }),
    );
    const level = (tick) => texts.find(({ text }) => text === tick).y;
    const inBits = (y) => +((4 * (level('0') - y)) / (level('0') - level('4'))).toFixed(2);
    const letters = paths
      .filter(({ fill }) => fill)
      .map(({ data }) => verticalExtent(data).map(inBits));
    expect(letters).toEqual([
      [3.64, 0],
      [1.32, 0],
      [2.64, 1.32],
      [2.95, 0],
    ]);
  });

  it.each([...AMINO_ACIDS])('stretch %s to exactly its box', (letter) => {
    expect(verticalExtent(glyph(letter, { x: 5, y: 10, width: 20, height: 37 }))).toEqual([10, 47]);
  });

  it('measure a profile against the background', () => {
    const match = new Float32Array(40);
    match[20 + AMINO_ACIDS.indexOf('W')] = 1;
    // W has the frequency 0.0114135 in HMMER's null model.
    expect(profileLogo({ type: 'hmm', name: 'w', length: 1, match }).stacks[0].bits).toBeCloseTo(
      6.4531,
      3,
    );
    const neutral = { type: 'pssm', name: 'n', length: 1, scores: new Float32Array(20) };
    expect(profileLogo(neutral).stacks[0].bits).toBeCloseTo(0, 4);
  });
});
