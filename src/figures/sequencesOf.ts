import type { DataOf } from '../model/data';
import type { Sequence } from '../model/sequence';
import { proteinsOf } from '../model/structure';

/** The kinds whose sequences can be listed with their tracks and properties. */
export type Listed = DataOf<'sequences' | 'alignment' | 'structures'>;

export function sequencesOf(data: Listed): Sequence[] {
  return data.kind === 'structures' ? proteinsOf(data) : data.sequences;
}
