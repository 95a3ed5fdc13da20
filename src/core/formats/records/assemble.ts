/** The last step of every sequence reader: from records as a file has them to Patina's data. */
import { GAP, ungap, type Alignment } from '../../model/alignment';
import type { Warn } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { isNucleic } from '../../model/nucleic';
import {
  mapTracks,
  parseSegmentName,
  type Sequence,
  type Track,
  type Tracks,
} from '../../model/sequence';
import { count, list, listIds } from '../../model/words';
import { repeatedNames } from './labels';

export type Records = Sequences | Alignment;

/** A record as its file has it. A letter track runs along the row; a numeric one along the residues. */
export interface Draft extends Omit<Sequence, 'residues'> {
  /** What `readRow` gave. */
  row: string;
  line: number;
}

const hasGaps = ({ row }: Draft): boolean => row.includes(GAP) || row.includes('.');

export function sameWidths(drafts: readonly Draft[]): boolean {
  return drafts.every(({ row }) => row.length === drafts[0].row.length);
}

/** Unnamed records get names, and records without residues are set aside. */
function usable(drafts: readonly Draft[], warn: Warn): Draft[] {
  const named = drafts.map((draft, i) => (draft.id ? draft : { ...draft, id: `sequence${i + 1}` }));
  const invented = named.filter((draft, i) => draft !== drafts[i]).map(({ id }) => id);
  if (invented.length) warn(`Records without a name are called ${list(invented)}.`);
  const isFilled = ({ row }: Draft): boolean => /[A-Za-z]/.test(row);
  const empty = named.filter((draft) => !isFilled(draft)).map(({ id }) => id);
  if (empty.length === drafts.length) {
    throw new InputError(
      empty.length ? `There are no residues in ${list(empty, 'or')}.` : 'There are no sequences.',
      'Check that the whole file was copied, and that the residues start on a line of their own.',
      { line: drafts[0]?.line ?? 1 },
    );
  }
  if (empty.length) {
    const names = list(empty, 'and', Infinity);
    warn(`Left out ${count(empty.length, 'record')} without residues: ${names}.`);
  }
  return named.filter(isFilled);
}

function reportStops(drafts: readonly Draft[], warn: Warn): void {
  const stopped = drafts.filter(({ row }) => row.includes('*'));
  const inner = stopped.filter(({ row }) => /[A-Za-z]/.test(row.slice(row.indexOf('*'))));
  const final = stopped.length - inner.length;
  if (final) warn(`Left out the stop mark (*) at the end of ${count(final, 'sequence')}.`);
  const names = listIds(inner);
  if (names)
    warn(`Left out stop marks (*) inside ${names}: the residues on either side are now joined.`);
}

function reportSequences(sequences: readonly Sequence[], warn: Warn): void {
  const repeated = repeatedNames(sequences.map(({ id }) => id));
  if (repeated.length) warn(`Several records are called ${list(repeated)}. All are kept.`);
  const odd = sequences.filter(
    (each) => /[BJOUXZ]/.test(each.residues) && !isNucleic(each.residues),
  );
  const found = [...'BJOUXZ'].flatMap((letter) => {
    const holding = odd.filter(({ residues }) => residues.includes(letter));
    return holding.length ? `${letter} in ${listIds(holding, 'and', 4)}` : [];
  });
  if (found.length) warn(`Rare or ambiguous letters are kept as written: ${found.join('; ')}.`);
}

function alongResidues(track: Track, row: string): Track {
  if (typeof track !== 'string') return track;
  return track.replace(/[^]/g, (letter, column: number) => (row[column] === GAP ? '' : letter));
}

function buildSequence(draft: Draft, row: string, warn: Warn): Sequence {
  const { id, description, accession, database, wholeLength, tracks, metadata, properties } = draft;
  const residues = row.includes(GAP) ? ungap(row) : row;
  const sequence: Sequence = { id, description, residues };
  const { range } = parseSegmentName(id);
  const fits = range && range.first > 0 && range.last - range.first + 1 === residues.length;
  const start = draft.start ?? (fits ? range.first : undefined);
  if (accession) sequence.accession = accession;
  if (database) sequence.database = database;
  if (start) sequence.start = start;
  if (wholeLength) sequence.wholeLength = wholeLength;
  if (metadata && Object.keys(metadata).length) sequence.metadata = metadata;
  if (properties && Object.keys(properties).length) sequence.properties = properties;
  if (!tracks) return sequence;
  const own = mapTracks(tracks, (track) => alongResidues(track, row));
  const kept = fittingTracks(own, residues.length, id, warn);
  return kept ? { ...sequence, tracks: kept } : sequence;
}

function fittingTracks(
  tracks: Tracks,
  length: number,
  owner: string,
  warn: Warn,
): Tracks | undefined {
  const fitting = Object.entries(tracks).filter(([name, track]) => {
    if (track.length === length) return true;
    warn(`Left out the annotation ${name} of ${owner}: its length does not fit.`);
    return false;
  });
  return fitting.length ? Object.fromEntries(fitting) : undefined;
}

function finish(drafts: readonly Draft[], warn: Warn): Pick<Alignment, 'sequences' | 'rows'> {
  reportStops(drafts, warn);
  const rows = drafts.map(({ row }) =>
    /[^A-Z-]/.test(row) ? row.toUpperCase().replace(/[.*]/g, GAP) : row,
  );
  const sequences = drafts.map((draft, i) => buildSequence(draft, rows[i], warn));
  reportSequences(sequences, warn);
  return { sequences, rows };
}

export function asSequences(drafts: readonly Draft[], warn: Warn): Sequences {
  return sequencesData(finish(usable(drafts, warn), warn).sequences);
}

export function asAlignment(drafts: readonly Draft[], warn: Warn, columns: Tracks = {}): Alignment {
  const kept = usable(drafts, warn);
  const width = kept[0].row.length;
  const odd = kept.find(({ row }) => row.length !== width);
  if (odd) {
    throw new InputError(
      `The row ${odd.id} has ${count(odd.row.length, 'column')}, but ${kept[0].id} has ${width}.`,
      'All rows of an alignment have one length. Check that no line is missing or cut short.',
      { line: odd.line },
    );
  }
  const alignment: Alignment = { kind: 'alignment', ...finish(kept, warn) };
  const columnTracks = fittingTracks(columns, width, 'the alignment', warn);
  return columnTracks ? { ...alignment, columnTracks } : alignment;
}

/** For formats that may hold either: an alignment where rows have gaps and one width. */
export function asRecords(drafts: readonly Draft[], warn: Warn): Records {
  if (!drafts.some(hasGaps)) return asSequences(drafts, warn);
  if (sameWidths(drafts.filter(({ row }) => row))) return asAlignment(drafts, warn);
  const [first] = drafts;
  const odd = drafts.find(({ row }) => row && row.length !== first.row.length) as Draft;
  warn(
    `The rows have gaps but differ in length (${first.id}: ${first.row.length}, ${odd.id}: ${odd.row.length}), so they are not an alignment. They are read without their gaps.`,
  );
  return asSequences(drafts, warn);
}

/** What a writer prints for each sequence. */
export function getRows(data: Records): string[] {
  return data.kind === 'alignment' ? data.rows : data.sequences.map(({ residues }) => residues);
}
