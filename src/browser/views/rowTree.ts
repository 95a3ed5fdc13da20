import type { Alignment } from '../../core/model/alignment';
import type { Output } from '../../core/model/output';
import { inlinePool } from '../../core/model/pool';
import { execute } from '../../core/tools/execute';
import { browserResources } from '../resources';

/** The tree that the alignment viewer orders its rows by. */
export function treeOfRows(alignment: Alignment): Promise<Output> {
  const host = { pool: inlinePool, progress: () => {}, resources: browserResources() };
  return execute({ tool: 'bionj', options: {} }, { outputs: [alignment] }, host);
}
