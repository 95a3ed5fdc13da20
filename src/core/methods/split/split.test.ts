import { describe, expect, it } from 'vitest';
import { buildAdjacency } from '../graph/adjacency';
import { splitGraph } from './split';
import { assignStrata } from './strata';
import { LEFT_OUT } from './targets';

type Pair = [number, number];

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);
const clique = (from: number, to: number) =>
  range(from, to).flatMap((a) => range(from, a).map((b): Pair => [a, b]));

function split(
  size: number,
  pairs: Pair[],
  shares: number[],
  stratum = (v: number) => 0 * v,
  seed = 42,
) {
  const graph = buildAdjacency(
    size,
    pairs.map(([a]) => a),
    pairs.map(([, b]) => b),
  );
  const parts = splitGraph(
    graph,
    { shares, seed, strata: range(0, size).map((v) => [stratum(v)]) },
    () => {},
  );
  const crossing = pairs.filter(
    ([a, b]) => parts[a] !== parts[b] && Math.min(parts[a], parts[b]) !== LEFT_OUT,
  );
  expect(crossing).toEqual([]);
  const members = (part: number) => range(0, size).filter((v) => parts[v] === part);
  return { parts, members, sizes: shares.map((_, part) => members(part).length) };
}

describe('splitGraph', () => {
  const families = range(0, 60).flatMap((i) => clique(10 * i, 10 * i + 1 + (i % 10)));

  it('hits the sizes with whole families, differently for another seed', () => {
    const { sizes, parts } = split(600, families, [0.9, 0.05, 0.05]);
    expect(sizes).toEqual([540, 30, 30]);
    expect(split(600, families, [0.9, 0.05, 0.05]).parts).toEqual(parts);
    expect(split(600, families, [0.9, 0.05, 0.05], undefined, 7).parts).not.toEqual(parts);
  });

  it('gives each fold its share of a rare class', () => {
    const rare = (v: number) => Number(v < 100);
    const { members } = split(600, families, [0.2, 0.2, 0.2, 0.2, 0.2], rare);
    for (const fold of range(0, 5)) expect(members(fold).filter(rare)).toHaveLength(20);
  });

  it('cuts a family at its only two bridges', () => {
    const hub = (v: number, to: number[]) => to.map((u): Pair => [v, u]);
    const pairs = [
      ...clique(0, 80),
      ...clique(80, 90),
      ...clique(90, 100),
      ...hub(100, range(70, 90)),
      ...hub(101, [...range(0, 9), ...range(90, 100)]),
    ];
    const { members, sizes } = split(102, pairs, [0.8, 0.1, 0.1]);
    expect(members(LEFT_OUT)).toEqual([100, 101]);
    expect(sizes).toEqual([80, 10, 10]);
  });

  it('cuts a chain into k folds with about k − 1 left out', () => {
    const { members, sizes } = split(
      203,
      range(1, 203).map((v): Pair => [v, v - 1]),
      [0.25, 0.25, 0.25, 0.25],
    );
    expect(members(LEFT_OUT).length).toBeLessThanOrEqual(5);
    for (const size of sizes) expect(Math.abs(size - 50)).toBeLessThanOrEqual(2);
  });
});

it('assignStrata keeps labels and cuts a quantity into fifths', () => {
  expect(assignStrata(['b', undefined, 'a', 'b'])).toEqual({
    names: ['a', 'b', '(none)'],
    of: [1, 2, 0, 1],
  });
  const { names, of } = assignStrata(range(0, 100));
  expect(names).toEqual(['from 0', 'from 20', 'from 40', 'from 60', 'from 80']);
  expect(of).toEqual(range(0, 100).map((value) => Math.floor(value / 20)));
});
