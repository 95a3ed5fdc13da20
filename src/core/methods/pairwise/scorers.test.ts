import { describe, expect, it } from 'vitest';
import { mutate, randomProtein } from '../../../../test/proteins';
import { encode } from '../../model/residues';
import { alignPair } from './alignPair';
import { blastGaps } from './gaps';
import { queryProfile } from './queryProfile';
import { seededRandom } from '../random';
import { matrixNamed } from '../scoring/matrices';
import { FULL_MATRIX_NAMES } from '../scoring/matrixNames';
import { AffineScorer } from './affineScore';
import { StripedScorer } from './stripedScore';

describe('scores without traceback', () => {
  it('equal those of the full alignment, for any matrix, gap costs and likeness', () => {
    const random = seededRandom(3);
    const below = (n: number) => Math.floor(random() * n);
    for (let round = 0; round < 700; round++) {
      const query = randomProtein(1 + below(45), random);
      const subject = encode(mutate(query, random(), random, 0.15) || 'A');
      const matrix = matrixNamed(FULL_MATRIX_NAMES[below(FULL_MATRIX_NAMES.length)]);
      const profile = queryProfile(encode(query), matrix);
      const gaps = blastGaps(below(14), below(4));
      const optimum = (mode) => alignPair(profile, subject, { mode, gaps }).score + 0;
      expect(new StripedScorer(profile, gaps).score(subject)).toBe(optimum('local'));
      for (const mode of ['local', 'global', 'glocal'] as const) {
        expect(new AffineScorer(profile, gaps).score(subject, mode)).toBe(optimum(mode));
      }
    }
  });
});
