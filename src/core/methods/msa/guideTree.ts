/**
 * A rooted binary tree. Nodes below `leaves` are the leaves; node `leaves + k` is made by
 * `merges[k]` from two earlier nodes. The last node is the root.
 */
export interface GuideTree {
  leaves: number;
  merges: Merge[];
}

export interface Merge {
  left: number;
  right: number;
  height: number;
}

export const getRoot = ({ leaves, merges }: GuideTree): number => leaves + merges.length - 1;

const NEAREST = 0.1;

/** How much a subtree's size counts beside its height when the tree is cut. */
const SIZE_POWER = 0.1;

/**
 * Agglomerates by nearest-neighbour chains, in quadratic time. The distance to a merged cluster
 * lies between the mean of its parts' distances and, by the share `NEAREST`, the smaller of them.
 * `distances` is a square matrix, and is used up.
 */
export function clusterTree(distances: Float32Array, leaves: number): GuideTree {
  const nodes = Array.from({ length: leaves }, (_, slot) => slot);
  const active = nodes.slice();
  const merges: Merge[] = [];
  const chain: number[] = [];
  while (active.length > 1) {
    if (!chain.length) chain.push(active[0]);
    const a = chain[chain.length - 1];
    const before = chain.at(-2);
    let b = before ?? active[1];
    for (const other of active) {
      if (other !== a && distances[a * leaves + other] < distances[a * leaves + b]) b = other;
    }
    if (b !== before) {
      chain.push(b);
      continue;
    }
    chain.length -= 2;
    merges.push({ left: nodes[b], right: nodes[a], height: distances[a * leaves + b] });
    nodes[b] = leaves + merges.length - 1;
    active.splice(active.indexOf(a), 1);
    for (const other of active) {
      const fromA = distances[a * leaves + other];
      const fromB = distances[b * leaves + other];
      distances[b * leaves + other] = distances[other * leaves + b] =
        NEAREST * Math.min(fromA, fromB) + ((1 - NEAREST) * (fromA + fromB)) / 2;
    }
  }
  return { leaves, merges };
}

/** The nodes under `top`, itself included, each before its children and left before right. */
export function nodesUnder({ leaves, merges }: GuideTree, top: number): number[] {
  const nodes: number[] = [];
  for (const stack = [top]; stack.length;) {
    const node = stack.pop() as number;
    nodes.push(node);
    if (node >= leaves) stack.push(merges[node - leaves].right, merges[node - leaves].left);
  }
  return nodes;
}

export function leavesUnder(tree: GuideTree, top = getRoot(tree)): number[] {
  return nodesUnder(tree, top).filter((node) => node < tree.leaves);
}

function nodeSizes({ leaves, merges }: GuideTree): number[] {
  const sizes = new Array<number>(leaves).fill(1);
  for (const { left, right } of merges) sizes.push(sizes[left] + sizes[right]);
  return sizes;
}

/** Each branch is shared among the leaves below it, as in Thompson et al., NAR 22:4673 (1994). */
export function leafWeights(tree: GuideTree): number[] {
  const { leaves, merges } = tree;
  const sizes = nodeSizes(tree);
  const weights = sizes.map(() => 0);
  for (let k = merges.length - 1; k >= 0; k--) {
    for (const child of [merges[k].left, merges[k].right]) {
      const branch = merges[k].height - (child < leaves ? 0 : merges[child - leaves].height);
      weights[child] = weights[leaves + k] + Math.max(branch, 1e-3) / sizes[child];
    }
  }
  return leaves === 1 ? [1] : weights.slice(0, leaves);
}

/** Cuts the tree into at most `count` subtrees, splitting large and diverse ones first. */
export function cutTree(tree: GuideTree, count: number): number[] {
  const { leaves, merges } = tree;
  const sizes = nodeSizes(tree);
  const urgency = (node: number): number =>
    node < leaves ? -1 : merges[node - leaves].height * sizes[node] ** SIZE_POWER;
  const tops = [getRoot(tree)];
  while (tops.length < Math.min(count, leaves)) {
    const split = tops.reduce((best, node) => (urgency(node) > urgency(best) ? node : best));
    const { left, right } = merges[split - leaves];
    tops.splice(tops.indexOf(split), 1, left, right);
  }
  return tops;
}
