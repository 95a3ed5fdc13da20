import { describe, expect, it } from 'vitest';
import { encode, STRIDE } from '../../model/residues';
import { BACKGROUND } from './background';
import { matrixNamed } from './matrices';
import { FULL_MATRIX_NAMES } from './matrixNames';

describe('score matrices', () => {
  it.each([
    ['BL50', 'WW', 15],
    ['BL50', 'DF', -5],
    ['BP62', 'CC', 9],
    ['P250', 'WC', -8],
    ['PAM30', 'WW', 13],
  ] as const)('%s scores %s as published', (name, pair, score) => {
    const [a, b] = encode(pair);
    expect(matrixNamed(name).scores[a * STRIDE + b]).toBe(score);
  });

  it.each(FULL_MATRIX_NAMES)('%s rewards identity and punishes chance', (name) => {
    const { scores } = matrixNamed(name);
    let expected = 0;
    BACKGROUND.forEach((p, a) => {
      expect(scores[a * STRIDE + a]).toBeGreaterThan(0);
      BACKGROUND.forEach((q, b) => (expected += p * q * scores[a * STRIDE + b]));
    });
    expect(expected).toBeLessThan(0);
  });
});
