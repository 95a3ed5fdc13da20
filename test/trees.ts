import { readInput } from '../src/core/formats/read';
import { emptyTopology, topologyNodes } from '../src/core/methods/phylogeny/topology';
import { triangleIndex, emptyTriangle } from '../src/core/methods/phylogeny/triangle';
import { seededRandom } from '../src/core/methods/random';
import { listLeaves, type Tree, type TreeNode } from '../src/core/model/tree';

export const parseTree = (text: string) => readInput(text).parts[0] as Tree;

export const leafNames = (size: number) => Array.from({ length: size }, (_, i) => `t${i}`);

/** The branches of the unrooted tree, each named by the leaves on the side away from the first. */
export function listSplits(nodes: readonly TreeNode[]) {
  const all = listLeaves(nodes)
    .map(({ name }) => name)
    .sort();
  const below = nodes.map((node, i) => (nodes[i + 1]?.parent === i ? [] : [node.name]));
  const splits = new Map<string, { length: number; support?: number }>();
  for (let i = nodes.length - 1; i > 0; i--) {
    below[nodes[i].parent].push(...below[i]);
    const side = below[i].includes(all[0]) ? all.filter((n) => !below[i].includes(n)) : below[i];
    const key = side.toSorted().join();
    const length = (splits.get(key)?.length ?? 0) + (nodes[i].length ?? 0);
    splits.set(key, { length, support: nodes[i].support });
  }
  return splits;
}

/** The greatest difference between the lengths of a branch; Infinity if the topologies differ. */
export function treeDifference(a: readonly TreeNode[], b: readonly TreeNode[]) {
  const [ours, theirs] = [listSplits(a), listSplits(b)];
  const differences = [...ours].map(([key, { length }]) =>
    Math.abs(length - (theirs.get(key)?.length ?? Infinity)),
  );
  return ours.size === theirs.size ? Math.max(...differences) : Infinity;
}

/** A random binary tree and its path lengths, each multiplied by up to `1 + noise`. */
export function randomTree(size: number, seed: number, { noise = 0, clock = false } = {}) {
  const random = seededRandom(seed);
  const topology = emptyTopology(size, 2 * size - 1);
  const distances = emptyTriangle(size);
  const depth = new Float64Array(size);
  const open = Array.from({ length: size }, (_, node) => ({ node, leaves: [node] }));
  for (let node = size, height = 0; open.length > 1; node++) {
    height += 0.01 + random();
    const pair = [0, 1].map(() => open.splice(Math.floor(random() * open.length), 1)[0]);
    for (const child of pair) {
      const length = clock ? height - depth[child.leaves[0]] : 0.01 + random() ** 3;
      topology.parent[child.node] = node;
      topology.length[child.node] = length;
      for (const leaf of child.leaves) depth[leaf] += length;
    }
    for (const i of pair[0].leaves) {
      for (const j of pair[1].leaves) {
        distances.values[triangleIndex(i, j)] = (depth[i] + depth[j]) * (1 + noise * random());
      }
    }
    open.push({ node, leaves: pair.flatMap(({ leaves }) => leaves) });
  }
  return { nodes: topologyNodes(topology, leafNames(size)), distances };
}
