import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { leafNames, randomTree, treeDifference } from '../../../../test/trees';
import { seededRandom } from '../random';
import { join, type JoinMethod } from './join';
import { minimiseEvolution } from './minimumEvolution';
import { PairSearch } from './pairSearch';
import { topologyNodes } from './topology';
import { triangleIndex, copyTriangle, type Triangle } from './triangle';

const quiet = () => {};
const sizes = (min: number, max: number) => fc.integer({ min, max });
const build = (method: JoinMethod, distances: Triangle) =>
  topologyNodes(join(method, copyTriangle(distances), quiet), leafNames(distances.size));

describe('joining', () => {
  it.each(['bionj', 'nj'] as const)('%s recovers any additive tree', (method) => {
    fc.assert(
      fc.property(sizes(2, 60), fc.nat(), (size, seed) => {
        const { nodes, distances } = randomTree(size, seed);
        expect(treeDifference(build(method, distances), nodes)).toBeLessThan(1e-10);
      }),
    );
  });

  it('bionj gives the same branch lengths when the distances differ by rounding', () => {
    fc.assert(
      fc.property(sizes(4, 20), fc.nat(), (size, seed) => {
        const { distances } = randomTree(size, seed, { noise: 1 });
        const random = seededRandom(seed);
        const values = distances.values.map((value) => value * (1 + 1e-14 * random()));
        const rounded = build('bionj', { size, values });
        expect(treeDifference(rounded, build('bionj', distances))).toBeLessThan(1e-10);
      }),
    );
  });

  it('upgma recovers any tree with a clock', () => {
    fc.assert(
      fc.property(sizes(2, 40), fc.nat(), (size, seed) => {
        const { nodes, distances } = randomTree(size, seed, { clock: true });
        expect(treeDifference(build('upgma', distances), nodes)).toBeLessThan(1e-10);
      }),
    );
  });

  it('finds the pair that a full search finds, however the offsets move', () => {
    fc.assert(
      fc.property(sizes(3, 40), fc.nat(), (size, seed) => {
        const random = seededRandom(seed);
        const { distances } = randomTree(size, seed, { noise: 2 });
        const sums = Float64Array.from({ length: size }, random);
        const cost = (i: number, j: number) =>
          distances.values[triangleIndex(i, j)] - sums[i] - sums[j];
        for (const search = new PairSearch(distances); search.count > 1;) {
          const rows = [...search.active.subarray(0, search.count)];
          search.setOffsets(sums, 1);
          search.find();
          const costs = rows.flatMap((i, a) => rows.slice(0, a).map((j) => cost(i, j)));
          expect(cost(search.high, search.low)).toBeCloseTo(Math.min(...costs), 12);
          search.retire();
          for (const k of rows) {
            if (k !== search.low) distances.values[triangleIndex(search.low, k)] = 3 * random();
            sums[k] = k === search.low ? 2 * random() : sums[k] + (random() - 0.5) / 5;
          }
        }
      }),
    );
  });
});

describe('minimum evolution', () => {
  it.each(['nni', 'spr'] as const)('%s gives the length of Pauplin’s formula', (kind) => {
    fc.assert(
      fc.property(sizes(4, 30), fc.nat(), (size, seed) => {
        const { distances } = randomTree(size, seed, { noise: 1 });
        const start = join('nj', randomTree(size, seed + 1).distances, quiet);
        const { topology, before, after } = minimiseEvolution(start, distances, kind, quiet);
        const path = (node: number): number[] =>
          node < 0 ? [] : [node, ...path(topology.parent[node])];
        let pauplin = 0;
        for (let i = 1; i < size; i++) {
          for (let j = 0; j < i; j++) {
            const branches =
              2 * new Set([...path(i), ...path(j)]).size - path(i).length - path(j).length;
            pauplin += distances.values[triangleIndex(i, j)] * 2 ** (1 - branches);
          }
        }
        expect(after).toBeCloseTo(pauplin, 9);
        expect(after).toBeLessThanOrEqual(before);
        expect(minimiseEvolution(topology, distances, kind, quiet).moves).toBe(0);
      }),
      { numRuns: 40 },
    );
  });

  it('spr reaches an additive tree from any start', () => {
    fc.assert(
      fc.property(sizes(4, 40), fc.nat(), (size, seed) => {
        const { nodes, distances } = randomTree(size, seed);
        const start = join('nj', randomTree(size, seed + 1).distances, quiet);
        const { topology } = minimiseEvolution(start, distances, 'spr', quiet);
        expect(treeDifference(topologyNodes(topology, leafNames(size)), nodes)).toBeLessThan(1e-10);
      }),
      { numRuns: 40 },
    );
  });
});
