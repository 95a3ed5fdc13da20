import type { Alignment } from './alignment';
import type { Files } from './files';
import type { Graph } from './graph';
import type { Hits } from './hits';
import type { Profiles } from './profile';
import type { Sequence } from './sequence';
import type { Structures } from './structure';
import type { Tree } from './tree';

export interface Sequences {
  kind: 'sequences';
  sequences: Sequence[];
}

/** Entries that are named but not yet fetched: `EGF_HUMAN`, `1reiA/35-65`, `O7`. */
export interface Names {
  kind: 'names';
  names: string[];
}

/** One value for every pair. */
export interface Matrix {
  kind: 'matrix';
  labels: string[];
  /** Row by row, `labels.length` squared. NaN where a pair has no value. */
  values: Float64Array;
  /** Identity and similarity are in per cent. */
  measure: 'distance' | 'identity' | 'similarity';
  /** How the values are defined, in words. */
  definition: string;
  /** The sequences behind the labels, where they are known. */
  sequences?: Sequence[];
}

export type Cell = string | number;

export interface Table {
  kind: 'table';
  columns: string[];
  rows: Cell[][];
}

/** A file that Patina shows and saves but does not compute on. */
export interface Text {
  kind: 'text';
  text: string;
  mediaType: string;
}

/** Every value is plain data, which survives structured cloning. */
export type Data =
  | Sequences
  | Alignment
  | Hits
  | Graph
  | Matrix
  | Tree
  | Profiles
  | Structures
  | Table
  | Names
  | Files
  | Text;

export type Kind = Data['kind'];
export type DataOf<K extends Kind> = Extract<Data, { kind: K }>;

/** Each kind as a sentence names it. */
export const KIND_NOUNS: Record<Kind, string> = {
  sequences: 'sequences',
  alignment: 'an alignment',
  hits: 'hits',
  graph: 'a similarity graph',
  matrix: 'a matrix',
  tree: 'a tree',
  profile: 'a profile',
  structures: 'structures',
  table: 'a table',
  names: 'entry names',
  files: 'files',
  text: 'text',
};

/** Names and files may turn out to hold anything: a sequence, a profile, an earlier tree. */
export function knownKind(kind: Kind | undefined): Kind | undefined {
  return kind === 'names' || kind === 'files' ? undefined : kind;
}

export function sequencesData(sequences: Sequence[]): Sequences {
  return { kind: 'sequences', sequences };
}

export function tableData(columns: string[], rows: Cell[][]): Table {
  return { kind: 'table', columns, rows };
}

export function plainText(text: string): Text {
  return { kind: 'text', text, mediaType: 'text/plain' };
}

export function isKind<K extends Kind>(data: Data, ...kinds: readonly K[]): data is DataOf<K> {
  return (kinds as readonly Kind[]).includes(data.kind);
}
