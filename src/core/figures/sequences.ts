import type { DataOf } from '../model/data';
import type { Sequence } from '../model/sequence';
import { listProteins } from '../model/structure';

/** The kinds whose sequences can be listed with their tracks and properties. */
export type Listed = DataOf<'sequences' | 'alignment' | 'structures'>;

export function getSequences(data: Listed): Sequence[] {
  return data.kind === 'structures' ? listProteins(data) : data.sequences;
}
