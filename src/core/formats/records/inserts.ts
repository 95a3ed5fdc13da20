/**
 * In A2M, match columns hold capitals and `-`, and insert columns hold lower case and `.`.
 * A3M leaves the dots out, so its rows differ in length.
 */
import { GAP, type Alignment } from '../../model/alignment';
import { sum } from '../../model/collections';
import { mapTracks } from '../../model/sequence';
import { checkAlignmentSize } from '../limits';
import type { Draft } from './assemble';

/** The column track that marks match columns, as HMMER names it: `x`, and `.` at inserts. */
export const MATCH_TRACK = 'RF';

export function keepMatchColumns(row: string): string {
  return row.replace(/[a-z.]/g, '.').replace(/[^.]/g, 'x');
}

const matchCount = (row: string): number => row.replace(/[a-z.]+/g, '').length;

export function insertLayout(rows: readonly string[]): 'a2m' | 'a3m' | undefined {
  if (rows.length < 2 || !rows.some((row) => /[a-z]/.test(row))) return undefined;
  const matches = matchCount(rows[0]);
  const fits = (row: string): boolean => matchCount(row) === matches;
  if (!rows.some((row) => /[A-Z]/.test(row)) || !matches || !rows.every(fits)) return undefined;
  const columns = keepMatchColumns(rows[0]);
  if (rows.every((row) => keepMatchColumns(row) === columns)) return 'a2m';
  // Dots show that the columns are laid out already, and that lower case means something else.
  return rows.some((row) => row.includes('.')) ? undefined : 'a3m';
}

/** Calls `visit` with the length of each insert and the number of matches before it. */
function eachInsert(row: string, visit: (length: number, place: number) => void): void {
  let inserted = 0;
  for (const { 0: insert, index } of row.matchAll(/[a-z]+/g)) {
    visit(insert.length, index - inserted);
    inserted += insert.length;
  }
}

/** A3M rows as A2M rows. Inserts are not aligned with each other: they start at the left. */
export function padInserts(drafts: readonly Draft[]): Draft[] {
  const matches = matchCount(drafts[0].row);
  const widest = new Uint32Array(matches + 1);
  for (const { row } of drafts) {
    eachInsert(row, (length, place) => (widest[place] = Math.max(widest[place], length)));
  }
  checkAlignmentSize(drafts.length, matches + sum(widest));
  const places = [...widest.keys()].filter((place) => widest[place]);

  return drafts.map((draft) => {
    const own = new Map<number, number>();
    eachInsert(draft.row, (length, place) => own.set(place, length));
    const pad = (text: string): string => {
      const pieces: string[] = [];
      let [from, inserted] = [0, 0];
      for (const place of places) {
        const length = own.get(place) ?? 0;
        inserted += length;
        pieces.push(text.slice(from, place + inserted), '.'.repeat(widest[place] - length));
        from = place + inserted;
      }
      return pieces.join('') + text.slice(from);
    };
    const tracks = draft.tracks && mapTracks(draft.tracks, (track) => pad(String(track)));
    return { ...draft, row: pad(draft.row), tracks };
  });
}

/** The match columns are those that `RF` marks or, without it, those of the first sequence. */
export function a2mRows({ rows, columnTracks }: Alignment): string[] {
  const marks = columnTracks?.[MATCH_TRACK];
  const guide = typeof marks === 'string' ? marks : (rows[0] ?? '');
  const runs = [...guide.matchAll(/([.~_-]+)|[^.~_-]+/g)];
  return rows.map((row) =>
    runs
      .map(({ 0: run, 1: insert, index }) => {
        const piece = row.slice(index, index + run.length);
        return insert ? piece.toLowerCase().replaceAll(GAP, '.') : piece;
      })
      .join(''),
  );
}
