import type { TreeNode } from '../../model/tree';
import { inPreorder } from './arrange';

/** A tree while it is built. The leaves come first, in input order; a parent follows its children. */
export interface Topology {
  leaves: number;
  /** -1 for the root, which is last. */
  parent: Int32Array;
  /** Of the branch to the parent. */
  length: Float64Array;
}

export function emptyTopology(leaves: number, nodes: number): Topology {
  return { leaves, parent: new Int32Array(nodes).fill(-1), length: new Float64Array(nodes) };
}

/** The nodes of a `Tree`. Each leaf's `sequence` is its place in the input. */
export function topologyNodes(
  { leaves, parent, length }: Topology,
  names: readonly string[],
  supports?: Float64Array,
): TreeNode[] {
  const children = Array.from(parent, (): number[] => []);
  const nodes = Array.from(parent, (above, index): Omit<TreeNode, 'parent'> => {
    if (above < 0) return { name: '' };
    children[above].push(index);
    if (index < leaves) return { name: names[index], length: length[index], sequence: index };
    const inner = { name: '', length: length[index] };
    return supports && supports[index] >= 0 ? { ...inner, support: supports[index] } : inner;
  });
  return inPreorder(nodes, children, parent.length - 1);
}
