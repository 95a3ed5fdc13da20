import { GAP, residueIndices, type Alignment } from '../../model/alignment';
import {
  KEPT_POSITIONS,
  mapTracks,
  getRange,
  sliceSequence,
  type Sequence,
  type Track,
} from '../../model/sequence';
import { residueCounts } from './summary';

function pick(text: string, indices: readonly number[]): string {
  return indices.map((index) => text[index]).join('');
}

function pickTrack(track: Track, indices: readonly number[]): Track {
  return typeof track === 'string' ? pick(track, indices) : indices.map((index) => track[index]);
}

/** Rising numbers as runs: `3-45,50,52-140`. */
export function describeRuns(numbers: readonly number[]): string {
  return numbers
    .map((number, i) => {
      if (numbers[i - 1] !== number - 1) return i ? `,${number}` : `${number}`;
      return numbers[i + 1] === number + 1 ? '' : `-${number}`;
    })
    .join('');
}

/** The position of each residue in the whole sequence, through any earlier selection. */
export function listPositions(sequence: Sequence): number[] {
  const { length } = sequence.residues;
  const runs = String(sequence.properties?.[KEPT_POSITIONS] ?? '').matchAll(/(\d+)(?:-(\d+))?/g);
  const earlier = [...runs].flatMap(([, first, last = first]) =>
    Array.from({ length: Math.min(length, +last - +first + 1) }, (_, i) => +first + i),
  );
  if (earlier.length === length) return earlier;
  const { first } = getRange(sequence);
  return Array.from({ length }, (_, i) => first + i);
}

/**
 * Residues in one stretch make a segment, with its true numbers. Others make a sequence that is no
 * part of any protein: it is numbered from 1, and its true positions go into a property.
 */
function selectResidues(sequence: Sequence, indices: readonly number[]): Sequence {
  if (indices.length === sequence.residues.length) return sequence;
  const [first, last] = [indices[0], indices[indices.length - 1]];
  const unbroken = last - first + 1 === indices.length && !sequence.properties?.[KEPT_POSITIONS];
  if (unbroken) return sliceSequence(sequence, first, last + 1);
  const positions = listPositions(sequence);
  const spliced: Sequence = {
    ...sequence,
    residues: pick(sequence.residues, indices),
    properties: { [KEPT_POSITIONS]: describeRuns(indices.map((index) => positions[index])) },
  };
  delete spliced.start;
  delete spliced.wholeLength;
  if (sequence.tracks) spliced.tracks = mapTracks(sequence.tracks, (t) => pickTrack(t, indices));
  return spliced;
}

/** Some columns (from 0, rising), with their tracks. Rows that are left empty are `dropped`. */
export function selectColumns(
  { sequences, rows, columnTracks }: Alignment,
  columns: readonly number[],
): { alignment: Alignment; dropped: Sequence[] } {
  const alignment: Alignment = { kind: 'alignment', sequences: [], rows: [] };
  const dropped: Sequence[] = [];
  rows.forEach((row, r) => {
    const indexAt = residueIndices(row);
    const indices = columns.filter((c) => row[c] !== GAP).map((column) => indexAt[column]);
    if (!indices.length) return void dropped.push(sequences[r]);
    alignment.sequences.push(selectResidues(sequences[r], indices));
    alignment.rows.push(pick(row, columns));
  });
  if (columnTracks) alignment.columnTracks = mapTracks(columnTracks, (t) => pickTrack(t, columns));
  return { alignment, dropped };
}

export function removeEmptyColumns(alignment: Alignment): ReturnType<typeof selectColumns> {
  const counts = residueCounts(alignment.rows);
  const filled = [...counts.keys()].filter((column) => counts[column]);
  return selectColumns(alignment, filled);
}
