import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editDistance } from '../pairwise/editDistance';
import { assignWholeGroups, linkedGroups } from '../split/wholeGroups';
import { areRedundant, classifyBiounit, measureCompleteness } from './biounits';
import { clusterLoops, markCdrs } from './cdrs';

const SEEDED = { seed: 1, numRuns: 200 };

describe('editDistance', () => {
  function plain(a: string, b: string) {
    let row = [...Array(b.length + 1).keys()];
    for (const letter of a) {
      const next = [row[0] + 1];
      [...b].forEach((other, j) =>
        next.push(Math.min(row[j] + Number(letter !== other), row[j + 1] + 1, next[j] + 1)),
      );
      row = next;
    }
    return row[b.length];
  }

  it('agrees with the whole table wherever the distance is within the band', () => {
    const word = fc.string({ unit: fc.constantFrom(...'ACD'), maxLength: 12 });
    fc.assert(
      fc.property(word, word, fc.nat(8), (a, b, most) => {
        expect(editDistance(a, b, most)).toBe(plain(a, b) <= most ? plain(a, b) : Infinity);
      }),
      { ...SEEDED, numRuns: 2000 },
    );
  });
});

describe('biounits', () => {
  const [a, mutant, b] = ['ACDEFGHIKL', 'ACDEFGHIKW', 'MNPQRSTVWY'];

  it('takes chains of 90% identity for copies', () => {
    expect([[a], [a, mutant], [a, a, b]].map(classifyBiounit)).toEqual([
      'single chain',
      'homomer',
      'heteromer',
    ]);
    expect(areRedundant([a, b], [b, mutant], 0.9)).toBe(true);
    expect(areRedundant([a, b], [b, mutant], 0.95)).toBe(false);
    expect(areRedundant([a], [a, a], 0.9)).toBe(false);
    expect(areRedundant([a, a], [a, b], 0.9)).toBe(false);
  });

  it('counts the middle without the ends', () => {
    expect(measureCompleteness(Uint8Array.of(0, 0, 1, 0, 1, 1, 1, 0))).toEqual({
      observed: 4,
      missingAtEnds: 3 / 8,
      missingInMiddle: 1 / 5,
    });
  });
});

describe('CDRs', () => {
  const numbers = [...Array(113).keys()].flatMap((i) => (i === 99 ? [100, 100, 100] : [i + 1]));
  const marks = markCdrs('H', numbers);

  it('marks Chothia’s loops, insertions included', () => {
    const numbered = (cdr: string) => numbers.filter((_, i) => marks[i] === cdr);
    expect(numbered('H1')).toEqual([26, 27, 28, 29, 30, 31, 32]);
    expect(numbered('H3')).toEqual([96, 97, 98, 99, 100, 100, 100, 101]);
  });

  it('marks the same residues whichever stretch has no atoms', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 100 }),
        fc.integer({ min: 1, max: 12 }),
        (from, length) => {
          expect(markCdrs('H', numbers.slice().fill(NaN, from, from + length))).toEqual(marks);
        },
      ),
      SEEDED,
    );
  });

  it('joins short loops only if they are the same', () => {
    const leaders = clusterLoops(
      ['AAS', 'GAS', 'AAS', 'GFTFSSY', 'GYTFTSY', 'GDSITND'],
      0.3,
      () => {},
    );
    expect([...new Set(leaders.values())].sort()).toEqual(['AAS', 'GAS', 'GDSITND', 'GFTFSSY']);
  });
});

describe('assigning whole groups', () => {
  const shares = [0.8, 0.1, 0.1];

  it('divides no group, leaves no part empty if it can, and makes training the largest', () => {
    const links = fc.array(fc.tuple(fc.nat(11), fc.nat(11)), { maxLength: 14 });
    fc.assert(
      fc.property(links, fc.nat(), (pairs, seed) => {
        const groups = linkedGroups(12, pairs);
        const parts = assignWholeGroups(
          groups,
          groups.map(() => 0),
          shares,
          seed,
        );
        for (const [a, b] of pairs) expect(parts[a]).toBe(parts[b]);
        expect(new Set(parts).size).toBe(Math.min(3, new Set(groups).size));
        const sizes = shares.map((_, part) => parts.filter((own) => own === part).length);
        expect(sizes[0]).toBe(Math.max(...sizes));
      }),
      { ...SEEDED, numRuns: 25 },
    );
  });

  it('gives each part its share of each type', () => {
    const strata = [...Array(600).keys()].map((i) => (i < 300 ? 0 : i < 500 ? 1 : 2));
    const parts = assignWholeGroups(
      strata.map((_, i) => Math.floor(Math.sqrt(150 * i))),
      strata,
      shares,
      42,
    );
    const test = [0, 1, 2].map(
      (type) => parts.filter((p, i) => p === 2 && strata[i] === type).length,
    );
    [30, 20, 10].forEach((due, type) => expect(Math.abs(test[type] - due)).toBeLessThanOrEqual(1));
  });
});
