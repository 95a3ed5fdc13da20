import type { Sequence, Track, Tracks } from './sequence';

export const GAP = '-';

export interface Alignment {
  kind: 'alignment';
  /** Ungapped, with their tracks: a track follows its residues, not the columns. */
  sequences: Sequence[];
  /** Row `i` is `sequences[i].residues` with gaps put in. All rows have one length. */
  rows: string[];
  /** One value per column: consensus, confidence, a file's column annotation. */
  columnTracks?: Tracks;
}

export function columnCount(alignment: Alignment): number {
  return alignment.rows[0]?.length ?? 0;
}

export function ungap(row: string): string {
  return row.replaceAll(GAP, '');
}

/** For each column of a row, the index of its residue (from 0), or -1 at a gap. */
export function residueIndices(row: string): Int32Array {
  const indices = new Int32Array(row.length);
  for (let column = 0, next = 0; column < row.length; column++) {
    indices[column] = row[column] === GAP ? -1 : next++;
  }
  return indices;
}

/** A sequence's track laid out along its row. Gaps get `blank`, or NaN in a numeric track. */
export function trackInColumns(track: Track, row: string, blank = GAP): Track {
  const indices = Array.from(residueIndices(row));
  return typeof track === 'string'
    ? indices.map((index) => (index < 0 ? blank : track[index])).join('')
    : indices.map((index) => (index < 0 ? NaN : track[index]));
}
