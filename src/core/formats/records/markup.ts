/**
 * Stockholm's annotation lines, which SELEX borrows. `GS` describes a sequence, `GR` its residues
 * and `GC` the columns. These hold one letter per column, so numeric tracks go as free text in `GS`
 * and `GF` lines, under the tag `track:<name>`. Metadata whose name cannot be a tag, or would
 * be taken for something else, goes percent-encoded under `meta:<name>`.
 */
import { trackInColumns } from '../../model/alignment';
import type { Warn } from '../../model/context';
import { isPropertyName, type Sequence, type Track, type Tracks } from '../../model/sequence';
import { getField } from '../../model/fields';
import { list } from '../../model/words';
import {
  formatNumber,
  parseNumber,
  percentDecode,
  percentEncode,
  splitFirstWord,
  splitWords,
} from '../text';
import { getRows, type Draft, type Records } from './assemble';
import { labelled, type BlockRows } from './blocks';
import { uniqueWords } from './labels';

const NUMERIC = 'track:';
const METADATA = 'meta:';

function readNumbers(text: string): number[] {
  return splitWords(text).map((word) => parseNumber(word) ?? NaN);
}

function describe(draft: Draft, tag: string, text: string): void {
  if (tag === 'DE') draft.description = `${draft.description} ${text}`.trim();
  else if (tag === 'AC') draft.accession = text;
  else if (tag.startsWith(NUMERIC)) setTrack(draft, tag.slice(NUMERIC.length), readNumbers(text));
  else if (isPropertyName(tag))
    draft.properties = { ...draft.properties, [tag]: parseNumber(text) ?? text };
  else {
    const name = tag.startsWith(METADATA) ? percentDecode(tag.slice(METADATA.length)) : tag;
    const known = getField({ metadata: draft.metadata }, name);
    draft.metadata = { ...draft.metadata, [name]: known ? `${known} ${text}` : text };
  }
}

function setTrack(draft: Draft, name: string, track: Track): void {
  draft.tracks = { ...draft.tracks, [name]: track };
}

/** Gathers the annotation of one alignment. It may come before the row that it belongs to. */
export class Markup {
  private readonly columns = new Map<string, Track>();
  private readonly leftOut = new Set<string>();
  private readonly pending: { id: string; draft?: Draft; apply: (draft: Draft) => void }[] = [];

  constructor(private readonly rows: BlockRows) {}

  /** `type` is `GF`, `GS`, `GR` or `GC`; `text` is the rest of the line. */
  add(type: string, text: string): void {
    const [first, rest] = splitFirstWord(text);
    if (type === 'GC') this.addColumns(first, rest);
    else if (type === 'GF') {
      if (first.startsWith(NUMERIC))
        this.columns.set(first.slice(NUMERIC.length), readNumbers(rest));
      else if (first) this.leftOut.add(first);
    } else {
      const [tag, value] = splitFirstWord(rest);
      if (type === 'GR') this.addResidues(first, tag, value);
      else if (value) this.defer(first, (draft) => describe(draft, tag, value));
    }
  }

  addColumns(tag: string, letters: string): void {
    if (letters) this.columns.set(tag, String(this.columns.get(tag) ?? '') + letters);
  }

  addResidues(id: string, tag: string, letters: string): void {
    if (!letters) return;
    this.defer(id, (draft) => {
      const known = Object.hasOwn(draft.tracks ?? {}, tag) ? draft.tracks?.[tag] : '';
      setTrack(draft, tag, String(known) + letters);
    });
  }

  private defer(id: string, apply: (draft: Draft) => void): void {
    this.pending.push({ id, draft: this.rows.named(id), apply });
  }

  /** Annotates the rows, and gives the column tracks. */
  finish(warn: Warn): Tracks {
    const unknown = new Set<string>();
    for (const { id, draft = this.rows.named(id), apply } of this.pending) {
      if (draft) apply(draft);
      else unknown.add(id);
    }
    if (unknown.size) warn(`Left out annotation of ${list([...unknown])}: there is no such row.`);
    if (this.leftOut.size)
      warn(`Left out the lines that describe the whole family (#=GF ${list([...this.leftOut])}).`);
    return Object.fromEntries(this.columns);
  }
}

const asWord = (name: string): string => name.replace(/\s/g, '_');
const asLetters = (track: Track): string => String(track).replace(/\s/g, '.');

function numericTracks(tracks: Tracks = {}): string[] {
  return Object.entries(tracks).flatMap(([name, track]) =>
    typeof track === 'string'
      ? []
      : `${NUMERIC}${asWord(name)} ${track.map((value) => formatNumber(value)).join(' ')}`,
  );
}

const letterTracks = (tracks: Tracks = {}): [string, Track][] =>
  Object.entries(tracks).filter(([, track]) => typeof track === 'string');

function toMetadataTag(name: string): string {
  const isTaken = isPropertyName(name) || /^(AC|DE)$|^(track|meta):|\s/.test(name);
  return isTaken ? METADATA + percentEncode(name) : name;
}

function formatFacts({ description, accession, metadata, properties, tracks }: Sequence): string[] {
  const facts = [
    ['AC', accession ?? ''],
    ['DE', description],
    ...Object.entries(metadata ?? {}).map(([name, text]) => [toMetadataTag(name), text]),
    ...Object.entries(properties ?? {}),
  ].flatMap(([tag, value]) => {
    if (value === '' || Number.isNaN(value)) return [];
    const text = typeof value === 'string' ? value.replace(/\s/g, ' ') : formatNumber(value);
    return `${asWord(tag)} ${text}`;
  });
  return [...facts, ...numericTracks(tracks)];
}

/** The rows in one block, with all their annotation. `mark` starts an annotation line. */
export function writeMarkedRows(data: Records, mark: string, warn: Warn): string[] {
  const names = uniqueWords(data.sequences, warn);
  const rows = getRows(data);
  const columnTracks = data.kind === 'alignment' ? data.columnTracks : undefined;
  const facts = [
    ...numericTracks(columnTracks).map((fact) => `${mark}GF ${fact}`),
    ...data.sequences.flatMap((sequence, i) =>
      formatFacts(sequence).map((fact) => `${mark}GS ${names[i]} ${fact}`),
    ),
  ];
  const block = [
    ...data.sequences.flatMap(({ tracks }, i) => [
      [names[i], rows[i]],
      ...letterTracks(tracks).map(([name, track]) => [
        `${mark}GR ${names[i]} ${asWord(name)}`,
        asLetters(trackInColumns(track, rows[i], '.')),
      ]),
    ]),
    ...letterTracks(columnTracks).map(([name, track]) => [
      `${mark}GC ${asWord(name)}`,
      asLetters(track),
    ]),
  ];
  const lines = labelled(
    block.map(([label]) => label),
    block.map(([, text]) => text),
  );
  return facts.length ? [...facts, '', ...lines] : lines;
}
