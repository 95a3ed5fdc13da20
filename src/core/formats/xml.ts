import { XMLParser, XMLValidator } from 'fast-xml-parser';
import type { Warn } from '../model/context';
import { InputError } from '../model/errors';
import {
  isPropertyName,
  mapTracks,
  parseSegmentName,
  getRange,
  type Sequence,
  type Track,
  type Tracks,
} from '../model/sequence';
import { trackInColumns } from '../model/alignment';
import { count } from '../model/words';
import { defineWriter, type Format } from './format';
import { checkPieces } from './limits';
import { asAlignment, asRecords, getRows, type Draft, type Records } from './records/assemble';
import { extractLetters, readRow } from './records/row';
import { formatNumber, joinLines, parseNumber, splitWords } from './text';

/** The parser gives every child as a list, and an element's text and attributes as strings. */
interface Element {
  [key: string]: Element[] | string | undefined;
}

const HINT = 'PAT’s XML is a <set> of <seg>, each with <seq>, <beg>, <end> and <str>.';

function findChildren(element: Element | undefined, name: string): Element[] {
  const children = element?.[name];
  return Array.isArray(children) ? children : [];
}

function getString(element: Element | undefined, key = '#text'): string {
  const value = element?.[key];
  return typeof value === 'string' ? value : '';
}

const textIn = (element: Element | undefined, name: string): string =>
  getString(findChildren(element, name)[0]);

function parse(text: string): Element {
  checkPieces(text, 'tags');
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    throw new InputError(`The XML is not well formed: ${verdict.err.msg}`, HINT, {
      line: verdict.err.line,
    });
  }
  try {
    if (text.includes('<!ENTITY')) throw new Error('it declares entities');
    return new XMLParser({
      isArray: (_name, _path, _leaf, isAttribute) => !isAttribute,
      alwaysCreateTextNode: true,
      parseTagValue: false,
      ignoreAttributes: false,
      attributeNamePrefix: '@',
      htmlEntities: true,
      processEntities: { maxTotalExpansions: Infinity, maxExpandedLength: Infinity },
    }).parse(text) as Element;
  } catch (error) {
    throw new InputError(`The XML cannot be read: ${(error as Error).message}.`, HINT, { line: 1 });
  }
}

const numberIn = (word: string): number => parseNumber(word) ?? NaN;

function valuesIn<T>(
  parent: Element,
  tag: string,
  read: (text: string, numeric: boolean) => T,
): Record<string, T> {
  return Object.fromEntries(
    findChildren(parent, tag).map((child) => [
      getString(child, '@name'),
      read(getString(child), getString(child, '@type') === 'number'),
    ]),
  );
}

const tracksIn = (parent: Element): Tracks =>
  valuesIn<Track>(parent, 'track', (text, numeric) =>
    numeric ? splitWords(text).map(numberIn) : text,
  );

function parseDraft(segment: Element, line: number, warn: Warn): Draft {
  const [entry] = findChildren(segment, 'seq');
  const name = textIn(entry, 'id').replace(/\s/g, '_');
  const row = readRow(textIn(segment, 'str').replace(/\s/g, ''), { id: name, line }, warn);
  const position = (text: string): number => (/^\d{1,9}$/.test(text) ? Number(text) : 0);
  const first = position(textIn(segment, 'beg')) || 1;
  const last = first + extractLetters(row).length - 1;
  const end = position(textIn(segment, 'end'));
  if (end && end !== last) {
    warn(
      `${name} has ${count(last - first + 1, 'residue')}, so it ends at ${last}, not at ${end}.`,
    );
  }
  const whole = position(textIn(entry, 'len'));
  const isSegment = first > 1 || whole > last;
  const properties = valuesIn(segment, 'property', (text, numeric) =>
    numeric ? numberIn(text) : text,
  );
  // The first release wrote metadata as properties.
  const given = valuesIn(segment, 'property', String);
  const isComputed = ([name]: [string, unknown]): boolean => isPropertyName(name);
  return {
    id: isSegment && !parseSegmentName(name).range ? `${name}/${first}-${last}` : name,
    description: textIn(entry, 'des').replace(/\n\s*/g, ' '),
    accession: textIn(entry, 'acc'),
    database: textIn(entry, 'db'),
    start: isSegment ? first : undefined,
    wholeLength: isSegment && whole >= last ? whole : undefined,
    tracks: tracksIn(segment),
    metadata: {
      ...Object.fromEntries(Object.entries(given).filter((each) => !isComputed(each))),
      ...valuesIn(segment, 'metadata', String),
    },
    properties: Object.fromEntries(Object.entries(properties).filter(isComputed)),
    row,
    line,
  };
}

function read(text: string, warn: Warn): Records[] {
  const lines = text
    .split('\n')
    .flatMap((line, i) => (line.match(/<seg[\s>/]/g) ?? []).map(() => i + 1));
  let next = 0;
  return findChildren(parse(text), 'set').map((set) => {
    const drafts = findChildren(set, 'seg').map((segment) =>
      parseDraft(segment, lines[next++] ?? 1, warn),
    );
    return getString(set, '@aligned') === 'true'
      ? asAlignment(drafts, warn, tracksIn(set))
      : asRecords(drafts, warn);
  });
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  return text.replace(/[&<>"]|[^\P{Cc}\t]/gu, (character) => ENTITIES[character] ?? ' ');
}

function element(tag: string, text: string | number | undefined): string[] {
  return text ? [`<${tag}>${escape(String(text))}</${tag}>`] : [];
}

function annotation(tag: string, values: Record<string, Track | number> = {}): string[] {
  return Object.entries(values).map(([name, value]) => {
    const opening = `<${tag} name="${escape(name)}"`;
    if (typeof value === 'string') return `${opening}>${escape(value)}</${tag}>`;
    const numbers = [value].flat().map((number) => formatNumber(number));
    return `${opening} type="number">${numbers.join(' ')}</${tag}>`;
  });
}

function nest(tag: string, children: readonly string[], attributes = ''): string[] {
  return [`<${tag}${attributes}>`, ...children.map((child) => `  ${child}`), `</${tag}>`];
}

/** Spaces at the ends of an element's text do not survive in XML. */
function printable(tracks: Tracks = {}, row?: string): Tracks {
  return mapTracks(tracks, (track) =>
    typeof track === 'string'
      ? String(row ? trackInColumns(track, row) : track).replaceAll(' ', '.')
      : track,
  );
}

function formatSegment(sequence: Sequence, row: string): string[] {
  const { first, last } = getRange(sequence);
  const { name, range } = parseSegmentName(sequence.id);
  const whole = sequence.wholeLength ?? (range || first > 1 ? undefined : last);
  const implied =
    range?.first === first && range.last === last && (first > 1 || (whole ?? 0) > last);
  return nest('seg', [
    ...nest('seq', [
      ...element('id', implied && !parseSegmentName(name).range ? name : sequence.id),
      ...element('acc', sequence.accession),
      ...element('db', sequence.database),
      ...element('des', sequence.description),
      ...element('len', whole),
    ]),
    ...element('beg', first),
    ...element('end', last),
    ...element('str', row),
    ...annotation('track', printable(sequence.tracks, row)),
    ...annotation('metadata', sequence.metadata),
    ...annotation('property', sequence.properties),
  ]);
}

function write(data: Records): string {
  const rows = getRows(data);
  const segments = data.sequences.flatMap((sequence, i) => formatSegment(sequence, rows[i]));
  if (data.kind === 'sequences') return joinLines(nest('set', segments));
  const columns = annotation('track', printable(data.columnTracks));
  return joinLines(nest('set', [...segments, ...columns], ' aligned="true"'));
}

/** PAT's XML. The elements `track`, `metadata` and `property` and the attribute `aligned` are Patina's. */
export const xml: Format = {
  name: 'xml',
  title: 'PAT XML',
  extension: 'xml',
  mediaType: 'application/xml',
  reader: { sniff: (head) => /^\s*(<[?!][^>]*>\s*)*<set[\s>/]/.test(head), read },
  writer: defineWriter(['sequences', 'alignment'], write),
};
