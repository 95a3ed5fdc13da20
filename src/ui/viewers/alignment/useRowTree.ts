import { useEffect, useState } from 'react';
import type { Alignment } from '../../../core/model/alignment';
import { Cancelled, unwrap, type Outcome } from '../../../core/model/errors';
import type { Output } from '../../../core/model/output';
import type { Tree, TreeNode } from '../../../core/model/tree';
import { spawnWorker } from '../../runner/spawn';

export interface RowTree {
  nodes?: TreeNode[];
  /** How it was computed, if it was. */
  method?: string;
  warnings?: string[];
  error?: unknown;
}

/**
 * The tree that came with the rows, or else one computed when it is first wanted. That can take
 * minutes, so it has a worker to itself, which ends when the tree is no longer wanted.
 */
export function useRowTree(
  alignment: Alignment,
  own: TreeNode[] | undefined,
  wanted: boolean,
): RowTree {
  const [tree, setTree] = useState<RowTree>({ nodes: own });
  const needed = wanted && !tree.nodes;
  useEffect(() => {
    if (!needed) return;
    const worker = spawnWorker();
    worker
      .call<Outcome<unknown>>((api) => api.runTask('treeOfRows', [alignment]))
      .then((outcome) => {
        const { value, provenance, warnings } = unwrap(outcome) as Output;
        setTree({ nodes: (value as Tree).nodes, method: provenance.method, warnings });
      })
      .catch((error: unknown) => error instanceof Cancelled || setTree({ error }));
    return () => worker.terminate();
  }, [alignment, needed]);
  return wanted ? tree : {};
}
