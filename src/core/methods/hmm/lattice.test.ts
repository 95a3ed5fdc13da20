import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode as toLetters, encode } from '../../model/residues';
import { seededRandom } from '../random';
import { buildHmm } from './build';
import { randomResidues } from './calibrate';
import { C, decode, forward, J, N, OUTER, rowWidth } from './lattice';
import { flanksFor, searchProfile } from './searchProfile';
import { UngappedFilter } from './ungappedFilter';

function randomCase(length: number, seed: number) {
  const random = seededRandom(seed);
  const [member, flank] = [length, 30].map((size) => toLetters(randomResidues(size, random)));
  const settings = { occupancy: 0.5, fragment: 0, entropy: 0, weighted: false };
  const { hmm } = buildHmm('test', [member], settings, () => {});
  return { profile: searchProfile(hmm), member, flank };
}

it('gives each residue posterior probabilities that add up to 1, through rescaling', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 150 }),
      fc.nat(),
      fc.constantFrom('one', 'many'),
      (length, seed, domains) => {
        const { profile, member, flank } = randomCase(length, seed);
        const codes = encode(flank + member + flank + member.slice(length / 2));
        const lattice = forward(profile, codes, flanksFor(codes.length, domains), true);
        decode(lattice);
        const width = rowWidth(profile);
        let worst = 0;
        for (let i = 1; i <= codes.length; i++) {
          let total = [N, J, C].reduce((sum, state) => sum + lattice.outer[i * OUTER + state], 0);
          for (let cell = i * width; cell < (i + 1) * width; cell += 3)
            total += lattice.cells[cell] + lattice.cells[cell + 1];
          worst = Math.max(worst, Math.abs(total - 1));
        }
        expect(worst).toBeLessThan(1e-9);
      },
    ),
    { numRuns: 20 },
  );
});

it('loses no ungapped score to the packed first pass', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(), fc.nat(12), (length, seed, shared) => {
      const { profile, member, flank } = randomCase(length, seed);
      const codes = encode(flank + member.slice(seed % length).slice(0, shared) + flank);
      const filter = new UngappedFilter(profile);
      const exact = filter.score(codes);
      expect(filter.score(codes, exact - 1e-6)).toBe(exact);
      expect(filter.score(codes, exact + 0.3)).toBeLessThanOrEqual(exact);
    }),
  );
});
