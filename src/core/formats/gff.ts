import { sumBy } from '../model/collections';
import type { Warn } from '../model/context';
import type { Sequences } from '../model/data';
import { InputError } from '../model/errors';
import type { Hits } from '../model/hits';
import type { Sequence, Track } from '../model/sequence';
import { list } from '../model/words';
import { defineWriter, type Format } from './format';
import { checkResidueLines } from './limits';
import { asSequences } from './records/assemble';
import { parseDraft, splitAtHeaders, writeFastaText } from './records/fastaText';
import { repeatedNames, uniqueWords } from './records/labels';
import {
  filledLines,
  formatNumber,
  joinLines,
  lineAt,
  parseNumber,
  percentDecode,
  percentEncode,
  quote,
} from './text';

const VERSION = '##gff-version 3';

/** In a letter track, the letter of residues that belong to no feature. */
const NONE = '-';

/** Sequence Ontology terms, by the end of a track's name and the letter. */
const TERMS: Record<string, string> = {
  'ss H': 'alpha_helix',
  'ss E': 'beta_strand',
  'signal S': 'signal_peptide',
  'topology S': 'signal_peptide',
  'topology M': 'transmembrane_helix',
  'topology B': 'transmembrane_polypeptide_region',
};

/** A line for each run of one letter, or for each residue that has a number. */
function formatFeatures(id: string, name: string, track: Track): string[] {
  const start = `${percentEncode(id)}\t${percentEncode(name.split('.')[0])}`;
  const end = `.\t.\ttrack=${percentEncode(name)}`;
  if (typeof track !== 'string') {
    return track.flatMap((value, i) =>
      Number.isNaN(value)
        ? []
        : [start, 'amino_acid', i + 1, i + 1, formatNumber(value), end].join('\t'),
    );
  }
  const lines: string[] = [];
  for (let from = 0, to = 1; from < track.length; from = to++) {
    const letter = track[from];
    while (track[to] === letter) to++;
    if (letter === NONE) continue;
    const type = TERMS[`${name.split('.').at(-1)} ${letter}`] ?? 'polypeptide_region';
    lines.push(
      [start, type, from + 1, to, '.', `${end};value=${percentEncode(letter)}`].join('\t'),
    );
  }
  return lines;
}

function writeTracks(given: readonly Sequence[], warn: Warn): string {
  const tracks = given.flatMap((sequence) => Object.values(sequence.tracks ?? {}));
  checkResidueLines(sumBy(tracks, (track) => (typeof track === 'string' ? 0 : track.length)));
  if (!tracks.length) warn('The sequences have no tracks, so there are no features to write.');
  const ids = uniqueWords(given, warn);
  const sequences = given.map((sequence, i) => ({ ...sequence, id: ids[i] }));
  const lines = sequences.flatMap(({ id, residues, tracks: own = {} }) => [
    `##sequence-region ${percentEncode(id)} 1 ${residues.length}`,
    ...Object.entries(own).flatMap(([name, track]) => formatFeatures(id, name, track)),
  ]);
  return joinLines([VERSION, ...lines, '##FASTA']) + writeFastaText(sequences);
}

/** Each hit is a feature of its subject. */
function writeHits({ queries, subjects, hits }: Hits): string {
  const lines = hits.map((hit) => {
    const ends = (start: number, end: number): number[] => [start, end].sort((a, b) => a - b);
    const target = [percentEncode(queries[hit.query].id), ...ends(hit.queryStart, hit.queryEnd)];
    return [
      `${percentEncode(subjects[hit.subject].id)}\tpatina\tprotein_match`,
      ...ends(hit.subjectStart, hit.subjectEnd),
      formatNumber(hit.evalue, 3),
      hit.subjectStart > hit.subjectEnd ? '-' : '.',
      `.\tTarget=${target.join(' ')};bits=${hit.bits.toFixed(1)}`,
    ].join('\t');
  });
  return joinLines([VERSION, ...lines]);
}

type Marks = Map<string, (string | number)[]>;

/** Patina's own features give back their tracks. Any other marks a track `<source>.<type>` with X. */
function mark(marks: Marks, cells: readonly string[], length: number): void {
  const [, source, type, first, last, score, , , attributes = ''] = cells;
  const attribute = (pattern: RegExp): string | undefined => pattern.exec(attributes)?.[1];
  const own = attribute(/(?:^|;)track=([^;]*)/);
  const letter = own ? attribute(/(?:^|;)value=([^;]+)/) : 'X';
  const name = percentDecode(own ?? `${source}.${type}`);
  if (!marks.has(name))
    marks.set(name, new Array<string | number>(length).fill(letter ? NONE : NaN));
  const value = letter ? percentDecode(letter)[0] : (parseNumber(score) ?? NaN);
  marks.get(name)?.fill(value, Number(first) - 1, Number(last));
}

function read(text: string, warn: Warn): Sequences[] {
  const start = text.search(/^>/m);
  if (start < 0) {
    const hint = 'Add a line ##FASTA and the sequences below the features.';
    throw new InputError('This GFF file has features but no sequences.', hint, { line: 1 });
  }
  const above = lineAt(text, start) - 1;
  const drafts = splitAtHeaders(text.slice(start)).map((record) =>
    parseDraft({ ...record, line: record.line + above }, warn),
  );
  const repeated = repeatedNames(drafts.map(({ id }) => id));
  if (repeated.length) {
    const hint = 'Give each sequence its own name, so that every feature belongs to one of them.';
    throw new InputError(`Several sequences are called ${list(repeated, 'or')}.`, hint, {
      line: above + 1,
    });
  }
  const byId = new Map(drafts.map((draft) => [draft.id, { draft, marks: new Map() as Marks }]));
  for (const line of filledLines(text.slice(0, start))) {
    if (line.text.startsWith('#')) continue;
    const cells = line.text.split('\t');
    const owner = byId.get(percentDecode(cells[0]));
    const length = owner?.draft.row.length ?? 0;
    const [first, last] = cells.slice(3, 5).map(Number);
    if (!owner || cells.length < 8 || !(first >= 1 && first <= last && last <= length)) {
      const hint =
        'A feature has nine columns between tabs, and lies within a sequence below ##FASTA.';
      throw new InputError(`${quote(line.text)} is not a feature of these sequences.`, hint, {
        line: line.number,
      });
    }
    mark(owner.marks, cells, length);
  }
  for (const { draft, marks } of byId.values()) {
    const toTrack = (values: (string | number)[]): Track =>
      values.every((value) => typeof value === 'number') ? values : values.join('');
    draft.tracks = Object.fromEntries([...marks].map(([name, values]) => [name, toTrack(values)]));
  }
  return [asSequences(drafts, warn)];
}

export const gff: Format = {
  name: 'gff',
  title: 'GFF3',
  extension: 'gff3',
  reader: { sniff: (head) => /^##gff-version\s/.test(head), read },
  writer: defineWriter(['sequences', 'alignment', 'hits'], (data, warn) =>
    data.kind === 'hits' ? writeHits(data) : writeTracks(data.sequences, warn),
  ),
};
