import { UNKNOWN } from '../../model/residues';
import { segMask } from './seg';
import { xnuMask } from './xnu';

export type Filter = 'none' | 'seg' | 'xnu' | 'seg+xnu';

/** The sequence with X in place of what the filter finds. */
export function applyFilter(codes: Uint8Array, filter: Filter): Uint8Array {
  if (filter === 'none') return codes;
  const seg = filter.includes('seg') ? segMask(codes) : undefined;
  const xnu = filter.includes('xnu') ? xnuMask(codes) : undefined;
  return codes.map((code, i) => (seg?.[i] || xnu?.[i] ? UNKNOWN : code));
}
