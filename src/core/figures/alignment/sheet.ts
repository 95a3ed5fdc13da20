import { listPositions } from '../../methods/columns/select';
import { GAP, trackInColumns } from '../../model/alignment';
import { sumBy } from '../../model/collections';
import {
  KEPT_POSITIONS,
  getRange,
  type Sequence,
  type Track,
  type Tracks,
} from '../../model/sequence';
import { findLimits } from '../extent';
import { isTorsion } from '../states';
import { formatNumber } from '../text';
import { findConfidence, isShade } from '../tracks/confidence';
import type { Extent } from '../tracks/strip';

/** The size of one residue's cell. */
export interface Cell {
  width: number;
  height: number;
}

export const PRINT_CELL: Cell = { width: 11, height: 16 };

/** A row of residues or one track, as it lies in the columns. */
export interface Line {
  label: string;
  /** The sequence that it belongs to; -1 for a track of the columns. */
  row: number;
  /** Absent for residues. */
  track?: string;
  extent?: Extent;
  /** Both in cell heights. */
  top: number;
  height: number;
  /** Laid out on first use: most lines of a large alignment are never seen. */
  values(): Track;
  /** What shades helices and strands. */
  confidence?(): number[] | undefined;
}

/** What the alignment's lines are made of. Unaligned sequences are their own rows. */
export interface Rows {
  sequences: readonly Sequence[];
  rows: readonly string[];
}

const NUMERIC_HEIGHT = 2;

const hasAxis = (name: string, track: Track): track is number[] =>
  typeof track !== 'string' && !isTorsion(name);

/** The confidence of a secondary structure shades it, and needs no line. */
function linedTracks(tracks: Tracks): [string, Track][] {
  return Object.entries(tracks).filter(([name]) => !isShade(tracks, name, ['ss']));
}

/** One axis per track name, so that sequences compare. It holds zero, and shares run up to 1. */
export function trackExtents(all: readonly (Tracks | undefined)[]): Map<string, Extent> {
  const extents = new Map<string, Extent>();
  for (const [name, track] of all.flatMap((tracks) => Object.entries(tracks ?? {}))) {
    if (hasAxis(name, track)) extents.set(name, findLimits([extents.get(name) ?? [0], track]));
  }
  for (const [name, [low, high]] of extents) if (low === 0 && high <= 1) extents.set(name, [0, 1]);
  return extents;
}

/** The cell heights that a sequence takes up with its tracks. */
export function heightWithTracks({ tracks = {} }: Sequence): number {
  return 1 + sumBy(linedTracks(tracks), (named) => (hasAxis(...named) ? NUMERIC_HEIGHT : 1));
}

export function sumHeights(lines: readonly Line[]): number {
  const last = lines.at(-1);
  return last ? last.top + last.height : 0;
}

function addTracks(
  lines: Line[],
  tracks: Tracks,
  extents: Map<string, Extent>,
  row: number,
  lay: (track: Track) => Track,
): void {
  for (const [name, track] of linedTracks(tracks)) {
    const confidence = findConfidence(tracks, name);
    const extent = typeof track === 'string' ? undefined : extents.get(name);
    let values: Track | undefined;
    let shades: number[] | undefined;
    lines.push({
      label: name,
      row,
      track: name,
      extent,
      top: sumHeights(lines),
      height: extent ? NUMERIC_HEIGHT : 1,
      values: () => (values ??= lay(track)),
      confidence: () => confidence && (shades ??= lay(confidence) as number[]),
    });
  }
}

/** The given rows in order, each with its tracks under it if there are `extents` for them. */
export function rowLines(
  { sequences, rows }: Rows,
  order: Iterable<number>,
  extents?: Map<string, Extent>,
): Line[] {
  const lines: Line[] = [];
  for (const row of order) {
    const { id, tracks } = sequences[row];
    lines.push({ label: id, row, top: sumHeights(lines), height: 1, values: () => rows[row] });
    if (!extents || !tracks) continue;
    addTracks(lines, tracks, extents, row, (track) =>
      rows[row].includes(GAP) ? trackInColumns(track, rows[row], ' ') : track,
    );
  }
  return lines;
}

export function columnLines(tracks: Tracks): Line[] {
  const lines: Line[] = [];
  addTracks(lines, tracks, trackExtents([tracks]), -1, (track) => track);
  return lines;
}

/** The index of the last line that starts at or above `top`. */
export function lineAt(lines: readonly { top: number }[], top: number): number {
  let [low, high] = [0, lines.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lines[middle].top <= top) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function describeExtent([low, high]: Extent): string {
  return `${formatNumber(low, 2)} to ${formatNumber(high, 2)}`;
}

/** How many residues a row has in the columns `from` (included) to `to` (excluded). */
export function residuesIn(row: string, from: number, to: number): number {
  let residues = 0;
  for (let column = from; column < to; column++) if (row[column] !== GAP) residues++;
  return residues;
}

/** A residue's number in the whole sequence, even where `trim` has cut out residues before it. */
export function residueNumber(sequence: Sequence, index: number): number {
  const spliced = sequence.properties?.[KEPT_POSITIONS];
  return spliced ? listPositions(sequence)[index] : getRange(sequence).first + index;
}
