import type { Alignment } from '../../src/model/alignment';
import type { Output } from '../../src/model/output';
import { inlinePool } from '../../src/model/pool';
import { browserResources } from '../../src/storage/browserResources';
import { execute } from '../../src/tools/execute';

/** The tree that the alignment viewer orders its rows by. */
export function treeOfRows(alignment: Alignment): Promise<Output> {
  const host = { pool: inlinePool, progress: () => {}, resources: browserResources() };
  return execute({ tool: 'bionj', options: {} }, { outputs: [alignment] }, host);
}
