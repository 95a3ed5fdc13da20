import { sendsAway } from '../model/remote';
import type { ToolCall } from './execute';

/** By chunks of the input's records, or by blocks of its pairs: see `model/scatter.ts`. */
export type Division = 'records' | 'pairs';

/** Per-sequence tools that cost no more than reading their input are left whole. */
export const DIVIDING_TOOLS: Record<Division, readonly string[]> = {
  records: [
    ...['search', 'itersearch', 'fasta36', 'ssearch', 'ggsearch', 'glsearch'],
    ...['fastx', 'fasty', 'tfastx', 'tfasty', 'hmmsearch', 'hmmscan', 'prosite'],
    ...['ssnet', 'sshmm', 'ssnear', 'ssinfo', 'access', 'locate'],
    ...['seg', 'xnu', 'ncoils', 'disorder', 'tmnet', 'tmscan', 'signal', 'globular'],
  ],
  pairs: ['leaf', 'cdhit', 'edges', 'cluster', 'split'],
};

/** How a call's work is divided on a cluster, if it is. */
export function getDivision(call: ToolCall): Division | undefined {
  if (sendsAway(call) || call.options.pairs !== undefined) return undefined;
  return (['records', 'pairs'] as const).find((way) => DIVIDING_TOOLS[way].includes(call.tool));
}
