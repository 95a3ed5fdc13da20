import { bareSequence } from '../../methods/dataset/clusters';
import type { RunContext } from '../../model/context';
import { sizeOfSequences } from '../../model/size';
import { checkLimits } from '../admit';
import { pairSearchSeconds } from '../costs';
import type { Tool } from '../tool';

/** How much there is to compare is known only once the files are read, so the tool itself says it. */
export function admitChains(
  tool: Tool,
  chains: readonly { residues?: string }[],
  percent: number,
  context: RunContext,
): void {
  const distinct = new Set(chains.map(({ residues = '' }) => residues));
  const size = sizeOfSequences(Array.from(distinct, (residues) => bareSequence(residues)));
  checkLimits(tool, size);
  context.expect?.(pairSearchSeconds(size, { p: percent }));
}
