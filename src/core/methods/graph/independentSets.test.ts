import { describe, expect, it } from 'vitest';
import { seededRandom } from '../random';
import { buildAdjacency, findComponents, getNeighbours, type Adjacency } from './adjacency';
import { BranchAndReduce } from './branching';
import { cliqueCoverBound } from './cliqueCover';
import { largestIndependentSet, preferIn } from './largestSet';
import { leafHeuristic } from './leafHeuristic';
import { reduce } from './shrinking';

const random = seededRandom(11);

function makeGraph(size: number, joined: (a: number, b: number) => boolean) {
  const pairs = [...Array(size).keys()].flatMap((a) =>
    [...Array(a).keys()].filter((b) => joined(a, b)).map((b) => [a, b]),
  );
  return buildAdjacency(
    size,
    pairs.map(([a]) => a),
    pairs.map(([, b]) => b),
  );
}

function bruteForce(graph: Adjacency, open = 2 ** graph.size - 1): number {
  if (!open) return 0;
  const v = 31 - Math.clz32(open);
  const rest = open & ~(1 << v);
  const apart = getNeighbours(graph, v).reduce((bits, u) => bits & ~(1 << u), rest);
  return Math.max(1 + bruteForce(graph, apart), apart === rest ? 0 : bruteForce(graph, rest));
}

function expectMaximal(graph: Adjacency, members: number[]) {
  const held = new Set(members);
  expect(held.size).toBe(members.length);
  const blocked = [...Array(graph.size).keys()].map((v) =>
    getNeighbours(graph, v).some((u) => held.has(u)),
  );
  expect(blocked).toEqual(blocked.map((_, v) => !held.has(v)));
}

const SMALL = Array.from({ length: 150 }, (_, i) =>
  makeGraph(1 + (i % 24), () => random() < 0.1 + (i % 5) / 8),
);

describe('on small graphs, against brute force', () => {
  it('the largest set is found and proved', () => {
    for (const graph of SMALL) {
      const { members, bound } = largestIndependentSet(graph);
      expectMaximal(graph, members);
      expect([members.length, bound]).toEqual([bruteForce(graph), bruteForce(graph)]);
    }
  });

  it('branching alone finds it, and finds nothing larger', () => {
    for (const graph of SMALL) {
      const exact = new BranchAndReduce(Infinity, random);
      expect(exact.search(graph, 0)).toHaveLength(bruteForce(graph));
      expect(exact.search(graph, bruteForce(graph) + 1)).toBeUndefined();
    }
  });

  it('reductions lose nothing, and a clique cover is a bound', () => {
    for (const graph of SMALL) {
      const { taken, kernels } = reduce(graph);
      expect(kernels.reduce((sum, kernel) => sum + bruteForce(kernel), taken.length)).toBe(
        bruteForce(graph),
      );
      expect(cliqueCoverBound(graph, 0, 20, random)).toBeGreaterThanOrEqual(bruteForce(graph));
    }
  });

  it("Leaf's algorithm gives a set to which nothing can be added", () => {
    for (const graph of SMALL) expectMaximal(graph, leafHeuristic(graph));
  });
});

describe('on larger graphs', () => {
  it("Leaf's algorithm is exact on interval graphs, as earliest-end scheduling is", () => {
    const spans = Array.from({ length: 300 }, () => random() * 100).map((from) => [
      from,
      from + random() * 5,
    ]);
    const graph = makeGraph(300, (a, b) => spans[a][0] < spans[b][1] && spans[b][0] < spans[a][1]);
    let end = 0;
    const scheduled = spans
      .toSorted((a, b) => a[1] - b[1])
      .filter(([from, to]) => from >= end && (end = to));
    expect(leafHeuristic(graph)).toHaveLength(scheduled.length);
  });

  it("the search beats Leaf's algorithm where that is weak, and its bound holds", () => {
    const graph = makeGraph(450, () => random() < 0.03);
    const { members, bound } = largestIndependentSet(graph);
    expectMaximal(graph, members);
    expect(members.length).toBeGreaterThan(leafHeuristic(graph).length);
    expect(bound).toBeGreaterThan(members.length);
  });

  it('the Petersen graph has 4', () => {
    const pairs = [3, 5, 6, 9, 10, 12, 17, 18, 20, 24];
    expect(largestIndependentSet(makeGraph(10, (a, b) => !(pairs[a] & pairs[b]))).bound).toBe(4);
  });
});

it('preference trades members without losing any', () => {
  const path = makeGraph(5, (a, b) => a === b + 1 && a !== 3);
  expect(findComponents(path).map(({ size }) => size)).toEqual([3, 2]);
  expect(preferIn(path, [0, 2, 3], [1, 4, 0, 2, 3])).toEqual([0, 2, 4]);
});
