import { describe, expect, it } from 'vitest';
import { seededRandom } from '../random';
import { callConsensus, countColumns, encodeRow, summariseColumns } from './summary';
import { computeHenikoffWeights } from './weights';

describe('position-based weights', () => {
  it('are those of the example of Henikoff and Henikoff', () => {
    const rows = ['GYVGS', 'GFDGF', 'GYDGF', 'GYQGG'].map(encodeRow);
    const { weights } = computeHenikoffWeights(rows, { scale: () => 1 });
    expect([...weights].map((weight) => weight.toFixed(3))).toEqual([
      '0.267',
      '0.267',
      '0.200',
      '0.267',
    ]);
  });

  it('leave out gaps, unknown residues and columns with a scale of zero', () => {
    const rows = ['AAW', 'AXW', 'C-Y', '---'].map(encodeRow);
    const { weights, kinds } = computeHenikoffWeights(rows, { scale: (c) => Number(c < 2) });
    expect([...weights]).toEqual([(1 / 4 + 1) / 2, 1 / 4, 1 / 2, 0]);
    expect([...kinds]).toEqual([2, 1, 2]);
  });
});

describe('the consensus', () => {
  const random = seededRandom(2);
  const draw = () => 'AAACX--'[Math.floor(random() * 7)];
  const alignments = [1, 2, 3, 4, 7, 10].map((depth) =>
    Array.from({ length: depth }, () => Array.from({ length: 100 }, draw).join('')),
  );

  it.each([0, 50, 75, 100])('follows its definition at %i per cent', (percent) => {
    for (const rows of alignments) {
      const expected = [...rows[0]].map((_, c) => {
        const letters = rows.map((row) => row[c]).filter((letter) => letter !== '-');
        if (letters.length < rows.length / 2) return '-';
        const votes = (letter) => letters.filter((other) => other === letter).length;
        const winner = letters.find((a) => letters.every((b) => a === b || votes(a) > votes(b)));
        return winner && 100 * votes(winner) >= percent * letters.length ? winner : 'X';
      });
      expect(callConsensus(countColumns(rows), percent)).toBe(expected.join(''));
    }
  });

  it('has the same residues in a figure as in the tool', () => {
    for (const rows of alignments) {
      const drawn = summariseColumns(rows).consensus.toUpperCase().replaceAll('.', 'X');
      expect(drawn).toBe(callConsensus(countColumns(rows), 50));
    }
  });
});
