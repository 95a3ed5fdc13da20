import { residueNumber, residuesIn, type Rows } from '../../../core/figures/alignment/sheet';
import { formatNumber } from '../../../core/figures/text';
import { GAP } from '../../../core/model/alignment';
import type { Sequence, Tracks } from '../../../core/model/sequence';

export function trackValues(tracks: Tracks = {}, index: number): string[] {
  return Object.entries(tracks).flatMap(([name, track]) => {
    const value = track[index];
    if (value === ' ') return [];
    return `${name} ${typeof value === 'number' ? formatNumber(value) : value}`;
  });
}

/** A residue by its number in the whole sequence, with its tracks' values. */
export function describeResidue(sequence: Sequence, index: number): string {
  const residue = `${sequence.residues[index]}${residueNumber(sequence, index)}`;
  return [sequence.id, residue, ...trackValues(sequence.tracks, index)].join(' · ');
}

export function describeCell({ sequences, rows }: Rows, row: number, column: number): string {
  const sequence = sequences[row];
  const before = residuesIn(rows[row], 0, column);
  if (rows[row][column] !== GAP)
    return `${describeResidue(sequence, before)} · column ${column + 1}`;
  const place = before
    ? `gap after ${sequence.residues[before - 1]}${residueNumber(sequence, before - 1)}`
    : 'gap before the first residue';
  return `${sequence.id} · ${place} · column ${column + 1}`;
}
