import { describe, expect, it } from 'vitest';
import { work } from '../../../../test/run';
import { ungap } from '../../model/alignment';
import { AMINO_ACIDS, encode, pack } from '../../model/residues';
import { seededRandom } from '../random';
import { alignSequences } from './alignSequences';
import { bestJoin } from './bestJoin';
import { addSequence, emptyBlock, sequenceBlock } from './block';
import { columnModel, type ColumnModel } from './columnModel';
import { fastTree } from './fastTree';
import { leavesUnder } from './guideTree';
import { CONTEXT, PAIR_MODEL } from './pairModel';
import { createPosteriors, LEAST_POSTERIOR } from './posterior';
import { SparseBuilder, type Sparse } from './sparse';
import { commonSubsequence } from './subsequenceDistance';

const random = seededRandom(7);
const below = (n: number) => Math.floor(random() * n);
const protein = (length: number, letters = AMINO_ACIDS) =>
  Array.from({ length }, () => letters[below(letters.length)]).join('');
const mutated = (text: string, rate: number) =>
  text.replace(/./g, (letter) => (random() < rate ? protein(1) : letter));

function entry({ starts, columns, values }: Sparse, i: number, j: number) {
  const k = columns.subarray(starts[i], starts[i + 1]).indexOf(j);
  return k < 0 ? 0 : values[starts[i] + k];
}

/** Sums over every chain of matches, with the weight of what lies between them in closed form. */
function enumeratePosteriors(a: ColumnModel, b: ColumnModel) {
  const { longOpen, longSwitch } = PAIR_MODEL;
  const product = (weights: Float64Array, after: number, before: number) =>
    weights.subarray(after + 1, before).reduce((all, weight) => all * weight, 1);
  const gap = (over: ColumnModel, after: number, before: number, site: number) =>
    (site + over.opened[after + 1]) * product(over.skip, after, before) +
    site * longOpen * product(over.longSkip, after, before);
  const between = ([i, j]: number[], [k, l]: number[]) => {
    if (k === i + 1) return l === j + 1 ? 1 : gap(b, j, l, a.site[i]);
    if (l === j + 1) return gap(a, i, k, b.site[j]);
    return (
      b.site[j] * longOpen * longSwitch * product(a.longSkip, i, k) * product(b.longSkip, j, l)
    );
  };
  const odds = ([i, j]: number[]) => {
    let [sum, dot] = [0, 0];
    for (let c = 0; c < 20; c++) sum += a.frequencies[i * 20 + c] * b.odds[c * (b.width + 2) + j];
    for (let f = 0; f < CONTEXT; f++)
      dot += a.context[i * CONTEXT + f] * b.context[j * CONTEXT + f];
    return sum * (1 + dot / 16) ** 16;
  };
  const cells = Array.from({ length: a.width * b.width }, (_, k) => [
    1 + Math.floor(k / b.width),
    1 + (k % b.width),
  ]);
  const sums = new Map(cells.map((cell) => [cell, 0]));
  let total = 0;
  const extend = (chain: number[][], weight: number) => {
    const last = chain.at(-1)!;
    const ended = weight * a.end[last[0]] * b.end[last[1]];
    total += ended;
    for (const cell of chain) sums.set(cell, sums.get(cell)! + ended);
    for (const next of cells.filter(([i, j]) => i > last[0] && j > last[1])) {
      extend([...chain, next], weight * between(last, next) * odds(next));
    }
  };
  for (const cell of cells) extend([cell], a.begin[cell[0]] * b.begin[cell[1]] * odds(cell));
  return cells.map((cell) => [cell[0] - 1, cell[1] - 1, sums.get(cell)! / total]);
}

describe('the parts of the aligner', () => {
  it('finds the posteriors that enumeration finds', () => {
    const posteriors = createPosteriors();
    const gappy = (width: number) => {
      const columns = new Int32Array(width).map((_, c) => c).filter(() => random() < 0.7);
      const block = addSequence(emptyBlock(width), encode(protein(width, 'WCAD')), 1);
      return columnModel(addSequence(block, encode(protein(columns.length, 'WCAX')), 2, columns));
    };
    for (let trial = 0; trial < 20; trial++) {
      const [a, b] = [gappy(2 + below(5)), gappy(2 + below(5))];
      const found = posteriors(a, b);
      for (const [i, j, expected] of enumeratePosteriors(a, b)) {
        expect(entry(found, i, j)).toBeCloseTo(expected < LEAST_POSTERIOR ? 0 : expected, 5);
      }
    }
  });

  it('keeps the better of two matches that each outweigh a double', () => {
    const [short, long] = [protein(400, 'WCHYFP'), protein(700, 'WCHYFP')];
    const [a, b] = [short + long, long + short].map((s) => columnModel(sequenceBlock(encode(s))));
    expect(entry(createPosteriors()(a, b), 700, 300)).toBeGreaterThan(0.99);
  });

  it('joins for the best sum, as the full table has it', () => {
    for (let trial = 0; trial < 50; trial++) {
      const [rows, width] = [1 + below(12), 1 + below(12)];
      const builder = new SparseBuilder();
      let best = new Array(width + 1).fill(0);
      for (let i = 0; i < rows; i++) {
        const next = [0];
        for (let j = 0; j < width; j++) {
          const value = random() < 0.3 ? 1 + below(9) : 0;
          if (value) builder.add(j, value);
          next.push(Math.max(next[j], best[j + 1], best[j] + value));
        }
        builder.endRow();
        best = next;
      }
      const matrix = builder.finish();
      const { left, right } = bestJoin(matrix, width);
      expect(
        left.reduce((sum, column, i) => sum + entry(matrix, i, right.indexOf(column)), 0),
      ).toBe(best[width]);
    }
  });

  it('measures common subsequences as the full table does', () => {
    for (let trial = 0; trial < 30; trial++) {
      const [a, b] = [protein(1 + below(100), 'ACD'), protein(1 + below(100), 'ACDE')];
      const row = new Array(b.length + 1).fill(0);
      for (const letter of a) {
        const above = row.slice();
        [...b].forEach(
          (other, j) =>
            (row[j + 1] = letter === other ? above[j] + 1 : Math.max(row[j], above[j + 1])),
        );
      }
      expect(commonSubsequence(encode(a))(encode(b))).toBe(row[b.length]);
    }
  });

  it('keeps families together in the tree of a set too large for all pairs', async () => {
    const founders = [protein(40), protein(40), protein(40)];
    const set = Array.from({ length: 1800 }, (_, i) => mutated(founders[i % 3], 0.1));
    const order = leavesUnder(await fastTree(pack(set), work));
    expect(new Set(order).size).toBe(set.length);
    expect(order.filter((leaf, k) => k && leaf % 3 !== order[k - 1] % 3)).toHaveLength(2);
  });
});

describe('alignSequences', () => {
  it('recovers the history of a simulated family with fragments', async () => {
    const founder = protein(90);
    const truth = Array.from({ length: 300 }, (_, i) => {
      const [from, length] = i % 5 ? [20 + below(50), below(4)] : [0, 30];
      return [...mutated(founder, 0.15)].fill('-', from, from + length).join('');
    });
    const { rows, strategy } = await alignSequences(truth.map(ungap), { strategy: 'auto' }, work);
    const findColumn = (r: number, c: number) =>
      [...rows[r].matchAll(/\w/g)][ungap(truth[r].slice(0, c)).length].index;
    expect(strategy).toBe('subfamilies');
    expect(rows.map(ungap)).toEqual(truth.map(ungap));
    expect(new Set(rows.map((_, r) => findColumn(r, 82))).size).toBe(1);
  });

  it('aligns a pair too long for a full lattice, across a long insertion', async () => {
    const [head, insert, tail] = [protein(1200), protein(500), protein(1000)];
    const pair = [head + insert + tail, mutated(head + tail, 0.3)];
    const { rows } = await alignSequences(pair, { strategy: 'auto' }, work);
    expect(rows[0]).toBe(pair[0]);
    expect(rows[1].match(/-+/g)).toEqual(['-'.repeat(500)]);
  });
});
