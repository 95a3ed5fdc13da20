import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '../../model/collections';
import { encode } from '../../model/residues';
import { seededRandom } from '../random';
import { findCentre, CONTEXTS, encodeContexts, hiddenMarkovScorer, PATTERNS } from './hiddenMarkov';
import { shareInColumns } from './homologues';
import { scanHelices } from './hydrophobic';
import { neighbourScorer } from './neighbours';
import { argmax, eachResidue, perResidue, softmax } from './probability';
import { findRuns } from './runs';
import { LETTERS, STATES } from './states';
import { parseTopology, TOPOLOGY_CLASSES } from './topology';

describe('the hidden Markov model', () => {
  it('gives the posteriors that summing over every path gives', () => {
    const random = seededRandom(2);
    const table = (rows: number, length: number) =>
      Array.from({ length: rows }, () => softmax(Array.from({ length }, () => 3 * random())));
    const model = {
      transitions: table(PATTERNS, 3),
      emissions: table(PATTERNS, 20),
      preferences: table(3 * CONTEXTS, 20),
    };
    const codes = encode('MKLVDE');
    const contexts = encodeContexts(codes);
    const totals = Array.from(codes, () => [0, 0, 0]);
    for (let path = 0; path < 3 ** (codes.length + 1); path++) {
      let [pattern, weight] = [PATTERNS - 1, 1];
      const centres: number[] = [];
      for (let i = -1; i < codes.length; i++) {
        const state = Math.floor(path / 3 ** (i + 1)) % 3;
        weight *= model.transitions[pattern][state];
        pattern = (pattern * 3 + state) % PATTERNS;
        if (i < 0) continue;
        centres.push(findCentre(pattern));
        const odds = model.emissions[pattern].map(
          (p, a) => p * model.preferences[centres[i] * CONTEXTS + contexts[i]][a],
        );
        weight *= odds[codes[i]] / sum(odds);
      }
      centres.forEach(
        (state, i) => (totals[i][state] += weight * (pattern % 27 === 26 ? 1 : 0.01)),
      );
    }
    const scores = hiddenMarkovScorer(model)(codes);
    totals.forEach((own, i) =>
      own.forEach((total, s) =>
        expect(Math.exp(scores[3 * i + s])).toBeCloseTo(total / sum(own), 3),
      ),
    );
  });
});

describe('nearest neighbours', () => {
  const random = seededRandom(3);
  const letters = Uint8Array.from({ length: 900 }, () => 20 * random());
  const states = Uint8Array.from({ length: 900 }, () => 3 * random());
  const similarity = Uint8Array.from({ length: LETTERS ** 2 }, (_, at) =>
    at % (LETTERS + 1) ? 2 : 26,
  );
  const score = neighbourScorer({ letters, states, similarity });

  it.each([20, 280, 590, 830])(
    'copy the states of the example at %i, across lanes too',
    (start) => {
      const called = eachResidue(score(letters.slice(start, start + 50)), STATES.length, argmax);
      expect(called).toEqual([...states.slice(start, start + 50)]);
    },
  );
});

describe('the topology grammar', () => {
  const evidence = (labels: string) =>
    perResidue(labels.length, 5, (i) =>
      Array.from(TOPOLOGY_CLASSES, (label) => (label === labels[i] ? 0.96 : 0.01)),
    );

  it.each([
    'S'.repeat(22) + 'O'.repeat(30) + 'M'.repeat(21) + 'III' + 'M'.repeat(18) + 'O',
    'III' + ('B'.repeat(9) + 'OOOO' + 'B'.repeat(9) + 'II').repeat(4),
    'I'.repeat(50),
  ])('keeps a possible topology', (labels) => {
    expect(parseTopology(evidence(labels)).labels).toBe(labels);
  });

  it('only ever gives a possible one', () => {
    const runs = fc.array(
      fc.tuple(fc.constantFrom(...TOPOLOGY_CLASSES), fc.integer({ min: 1, max: 45 })),
      { minLength: 1 },
    );
    const property = fc.property(runs, (given) => {
      const wanted = given.map(([label, length]) => label.repeat(length)).join('');
      const { labels } = parseTopology(evidence(wanted));
      expect(labels).toHaveLength(wanted.length);
      expect(labels).not.toMatch(/IO|OI|I[MB]+I|O[MB]+O|[^S]S|S[^SO]|M.*B|B.*M/);
      expect(findRuns(labels, 'M').filter(({ from, to }) => to - from < 15)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the hydrophobicity scan', () => {
  it('puts the side with more lysines and arginines inside', () => {
    const scan = (residues: string) =>
      scanHelices(encode(residues), { certain: 0, likely: 0.3 }).labels;
    const [helix, inner, outer] = ['L'.repeat(21), 'KRKDKR', 'DEDNQE'];
    expect(scan(inner + helix + outer)).toBe(`IIIIII${'M'.repeat(21)}OOOOOO`);
    expect(scan(outer + helix + inner)).toBe(`OOOOOO${'M'.repeat(21)}IIIIII`);
  });
});

describe('sharing between homologues', () => {
  it('counts two identical rows as one, and leaves an insertion alone', () => {
    const values = [
      [1, 1],
      [1, 1],
      [0, 0, 0.25],
    ].map((own) => Float32Array.from(own));
    const shared = shareInColumns(['AC-', 'AC-', 'DEF'], values, 1, 0);
    expect(shared[0][0]).toBeCloseTo(0.5, 2);
    expect(shared[2][2]).toBeCloseTo(0.25, 6);
  });
});
