/**
 * Between a tree's settings `root`, `ladderize` and `collapse` and the tree that they describe.
 * Rooting and ladderizing renumber the nodes, so the settings name leaves of the original tree.
 */
import { ladderize } from '../../methods/phylogeny/arrange';
import { findClade, findCommonAncestor, listCladeLeaves } from '../../methods/phylogeny/clades';
import { midpointRoot, outgroupRoot, reroot } from '../../methods/phylogeny/root';
import { findByName, referTo } from '../../model/lookup';
import { listLeaves, type Tree, type TreeNode } from '../../model/tree';
import type { Settings } from '../settings';

export const MIDPOINT = 'midpoint';

export interface ArrangedTree {
  original: Tree;
  tree: Tree;
  rerooted: boolean;
  /** The names of the original's leaves. Their order numbers the leaves, from 0. */
  names: string[];
  /** For each leaf by that number, its node in `tree`. */
  leafNodes: number[];
  /** For each node of `tree` that is a leaf, that number. */
  leafNumbers: number[];
}

/** The names in `A,B;C,D`, clade by clade. */
export function parseClades(text = ''): string[][] {
  const clades = text.split(';').map((clade) => clade.split(',').map((name) => name.trim()));
  return clades.map((names) => names.filter(Boolean)).filter((names) => names.length);
}

function placeRoot(tree: Tree, names: readonly string[], root?: string): Tree {
  if (root === MIDPOINT) return midpointRoot(tree);
  const all = listCladeLeaves(tree.nodes);
  const leaves = parseClades(root)
    .flat()
    .flatMap((name) => all[findByName(names, name)] ?? []);
  if (!leaves.length) return tree;
  const node = findCommonAncestor(tree.nodes, leaves);
  // Leaves on both sides of the old root can still be a clade of the unrooted tree.
  return node ? reroot(tree, node) : (outgroupRoot(tree, new Set(leaves))?.tree ?? tree);
}

export function arrangeTree(
  original: Tree,
  settings: Pick<Settings<'tree'>, 'root' | 'ladderize'>,
): ArrangedTree {
  const names = listLeaves(original.nodes).map(({ name }) => name);
  const numbered: (TreeNode & { leaf?: number })[] = [...original.nodes];
  listCladeLeaves(numbered).forEach((node, leaf) => (numbered[node] = { ...numbered[node], leaf }));
  const rooted = placeRoot({ ...original, nodes: numbered }, names, settings.root);
  const order = settings.ladderize;
  const ordered = order === 'smallest' || order === 'largest' ? ladderize(rooted, order) : rooted;
  const leafNodes = Array<number>(names.length);
  const leafNumbers = Array<number>(ordered.nodes.length);
  const nodes = ordered.nodes.map(({ leaf, ...node }: (typeof numbered)[number], index) => {
    if (leaf !== undefined) [leafNodes[leaf], leafNumbers[index]] = [index, leaf];
    return node;
  });
  const rerooted = rooted.nodes !== numbered;
  return { original, tree: { ...original, nodes }, rerooted, names, leafNodes, leafNumbers };
}

/** The forks that the setting `collapse` stands for. A leaf and the root cannot be collapsed. */
export function findCollapsed(
  { tree, names, leafNodes }: ArrangedTree,
  collapse?: string,
): number[] {
  return parseClades(collapse).flatMap((clade) => {
    const leaves = clade.flatMap((name) => leafNodes[findByName(names, name)] ?? []);
    const node = leaves.length && findCommonAncestor(tree.nodes, leaves);
    return node && !leaves.includes(node) ? node : [];
  });
}

/** The numbers of the leaves at or below a node. */
export const listLeafNumbers = ({ tree, leafNumbers }: ArrangedTree, node: number): number[] =>
  listCladeLeaves(tree.nodes, node).map((leaf) => leafNumbers[leaf]);

/** The node that has exactly the leaves of these numbers below it. */
export function findNode(arranged: ArrangedTree, leaves: readonly number[]): number | undefined {
  const nodes = leaves.map((leaf) => arranged.leafNodes[leaf]);
  return findClade(arranged.tree.nodes, nodes);
}

/** A clade is the smallest one that holds its first and its last leaf. */
function describeClade(names: readonly string[], leaves: readonly number[]): string {
  const ends = new Set([leaves[0], leaves[leaves.length - 1]]);
  return [...ends].map((leaf) => referTo(names, leaf, MIDPOINT)).join(',');
}

/** The setting `collapse` for these nodes. */
export function describeCollapsed(arranged: ArrangedTree, nodes: readonly number[]): string {
  return nodes
    .map((node) => describeClade(arranged.names, listLeafNumbers(arranged, node)))
    .join(';');
}

/** The setting `root` for the branch above a node. One of its two sides is a clade of the original. */
export function describeRoot(arranged: ArrangedTree, node: number): string {
  const { original, names } = arranged;
  const all = listCladeLeaves(original.nodes);
  const below = new Set(listLeafNumbers(arranged, node));
  const leaves = [...below].map((leaf) => all[leaf]);
  const isClade = findClade(original.nodes, leaves) !== undefined;
  const side = [...names.keys()].filter((leaf) => below.has(leaf) === isClade);
  return describeClade(names, side);
}

/** The settings for a new root. A collapsed clade stays collapsed unless the root divides it. */
export function moveRoot(
  before: ArrangedTree,
  collapse: string | undefined,
  root: string,
): { root: string; collapse: string } {
  const after = arrangeTree(before.original, { root, ladderize: 'none' });
  const kept = findCollapsed(before, collapse).flatMap(
    (node) => findNode(after, listLeafNumbers(before, node)) ?? [],
  );
  return { root, collapse: describeCollapsed(after, kept) };
}
