import type { DataOf } from '../model/data';
import type { Sequence } from '../model/sequence';
import { listProteins } from '../model/structure';

/** The kinds whose sequences can be listed with their tracks and fields. */
export const LISTED = ['sequences', 'alignment', 'structures'] as const;
export type Listed = DataOf<(typeof LISTED)[number]>;

export function getSequences(data: Listed): Sequence[] {
  return data.kind === 'structures' ? listProteins(data) : data.sequences;
}
