import type { Chain } from './structure';

/** One value per residue (or per column): a letter each, or a number each (NaN for none). */
export type Track = string | number[];

/** Tracks by name. Names have the form `<method>.<what>`. */
export type Tracks = Record<string, Track>;

export type Property = string | number;

/** Whether a name has the form `<method>.<what>`, which tells a property in a file that mixes both. */
export const isPropertyName = (name: string): boolean => /^[a-z]\w*\.\S+$/.test(name);

/** A sequence or a segment of one. Its id is a label, not an identity: ids may repeat. */
export interface Sequence {
  /**
   * The record's identity, which its segments and other copies share. It is given when the record
   * is read, so only a value that a program has just built is without one. See `identity.ts`.
   */
  key?: string;
  /** The first word of the name, as written. A segment's id ends in `/first-last`. */
  id: string;
  /** The rest of the header; empty if there is none. */
  description: string;
  /** Upper-case letters, without gaps. */
  residues: string;
  accession?: string;
  database?: string;
  /** Position of the first residue in the whole sequence, from 1. Absent means 1. */
  start?: number;
  /** Length of the whole sequence, where it is known and this is a segment. */
  wholeLength?: number;
  tracks?: Tracks;
  /** What the user or a database says of the sample, exactly as written. It survives every step. */
  metadata?: Record<string, string>;
  /** Computed from the residues, and dropped when they change. Names are `<method>.<what>`. */
  properties?: Record<string, Property>;
  /** The coordinates that it came with. `hasCoordinates` tells whether they still describe it. */
  chain?: Chain;
}

/** The property of a sequence that lost inner residues: where the rest lay, as `3-45,50-140`. */
export const KEPT_POSITIONS = 'trim.positions';

/** Positions from 1, both ends included. */
export interface Range {
  first: number;
  last: number;
}

/** Residues `from` (included) to `to` (excluded), counted from 0. */
export interface Span {
  from: number;
  to: number;
}

/** Splits `EGF_HUMAN/15-42` into its name and range. */
export function parseSegmentName(text: string): { name: string; range?: Range } {
  const match = /^(.+)\/(\d+)-(\d+)$/.exec(text);
  if (!match) return { name: text };
  return { name: match[1], range: { first: Number(match[2]), last: Number(match[3]) } };
}

/** Where a sequence lies in the whole sequence. */
export function getRange(sequence: Sequence): Range {
  const first = sequence.start ?? 1;
  return { first, last: first + sequence.residues.length - 1 };
}

/** The first and last positions of a span in the whole sequence, from 1. */
export function toPositions(sequence: Sequence, { from, to }: Span): [number, number] {
  const { first } = getRange(sequence);
  return [first + from, first + to - 1];
}

export function formatHeader(sequence: Sequence): string {
  return sequence.description ? `${sequence.id} ${sequence.description}` : sequence.id;
}

export function mapTracks(tracks: Tracks, change: (track: Track) => Track): Tracks {
  return Object.fromEntries(Object.entries(tracks).map(([name, track]) => [name, change(track)]));
}

/**
 * The residues `from` (included) to `to` (excluded), counted from 0 within this record, with
 * their tracks and metadata. Properties describe the record that they were computed on, so they stay behind.
 */
export function sliceSequence(sequence: Sequence, from: number, to: number): Sequence {
  if (from === 0 && to === sequence.residues.length) return sequence;
  const { name, range } = parseSegmentName(sequence.id);
  const start = getRange(sequence).first + from;
  const segment: Sequence = {
    ...sequence,
    id: `${name}/${start}-${start + to - from - 1}`,
    residues: sequence.residues.slice(from, to),
    start,
  };
  delete segment.properties;
  if (!range && sequence.start === undefined) segment.wholeLength ??= sequence.residues.length;
  if (sequence.tracks) segment.tracks = mapTracks(sequence.tracks, (t) => t.slice(from, to));
  return segment;
}

export function withTracks(sequence: Sequence, tracks: Tracks): Sequence {
  return { ...sequence, tracks: { ...sequence.tracks, ...tracks } };
}

export function withProperties(sequence: Sequence, properties: Record<string, Property>): Sequence {
  return { ...sequence, properties: { ...sequence.properties, ...properties } };
}

/** The names that any of the sequences has in one of its maps, in order of appearance. */
export function annotationNames(
  sequences: readonly Sequence[],
  field: 'tracks' | 'metadata' | 'properties',
): string[] {
  return [...new Set(sequences.flatMap((sequence) => Object.keys(sequence[field] ?? {})))];
}
