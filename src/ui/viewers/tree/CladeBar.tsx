import type { ReactNode } from 'react';
import { subtree } from '../../../core/methods/phylogeny/arrange';
import { sequencesData, type Data } from '../../../core/model/data';
import type { Tree } from '../../../core/model/tree';
import { count } from '../../../core/model/words';
import { SelectionBar } from '../parts';

interface CladeBarProps {
  tree: Tree;
  /** The selected leaves, and their node if they are a clade. */
  leaves: readonly number[];
  clade?: number;
  onNewInput: (data: Data) => void;
  onClear: () => void;
  children: ReactNode;
}

/** A clade becomes an input as a tree, and other leaves as their sequences. */
export function CladeBar({ tree, leaves, clade, onNewInput, ...rest }: CladeBarProps): ReactNode {
  const sequences = leaves.flatMap(
    (leaf) => tree.sequences?.[tree.nodes[leaf].sequence ?? -1] ?? [],
  );
  const complete = sequences.length === leaves.length;
  const asTree = clade !== undefined && (leaves.length > 1 || !complete);
  const makeInput = (): void =>
    onNewInput(asTree ? subtree(tree, clade) : sequencesData(sequences));
  return (
    <SelectionBar
      summary={
        leaves.length > 1 ? count(leaves.length, 'leaf', 'leaves') : tree.nodes[leaves[0]].name
      }
      onNewInput={asTree || complete ? makeInput : undefined}
      {...rest}
    />
  );
}
