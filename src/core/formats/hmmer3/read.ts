import { InputError } from '../../model/errors';
import { callConsensus, TRANSITIONS, type Hmm } from '../../model/profile';
import { parseNumber, quote, splitFirstWord, splitWords } from '../text';
import {
  ANNOTATION_TAGS,
  CUTOFF_TAGS,
  EMISSION_ORDER,
  SCORE_TAGS,
  TRANSITION_ORDER,
} from './layout';

const DAMAGED = 'The file is cut short or damaged. Download it again, or rebuild the profile.';

/** Goes through the filled lines of a text without splitting it, for a set can be very large. */
class Lines {
  number = 0;
  private offset = 0;

  constructor(private readonly text: string) {}

  next(): string | undefined {
    while (this.offset < this.text.length) {
      const end = this.text.indexOf('\n', this.offset);
      const line = this.text.slice(this.offset, end < 0 ? undefined : end);
      this.offset += line.length + 1;
      this.number++;
      if (line.trim()) return line.trim();
    }
    return undefined;
  }

  take(): string {
    const line = this.next();
    if (line === undefined) throw this.fault('The text ends in the middle of a profile.');
    return line;
  }

  fault(message: string, hint = DAMAGED): InputError {
    return new InputError(message, hint, { line: this.number });
  }
}

/** A copy. A slice of a string can keep the whole text in memory for as long as it lives. */
const detached = (text: string): string => [...text].join('');

const READ_TAGS = /^(NAME|ACC|DESC|LENG|ALPH|RF|MM|CONS|CS|MAP|NSEQ|EFFN|GA|TC|NC|STATS)$/;

type Header = Omit<Hmm, 'match' | 'insert' | 'transitions' | 'consensus'>;

/** The header's fields, and the tags of the annotations that it announces. */
function readHeader(lines: Lines): { header: Header; present: Set<string> } {
  const fields = new Map<string, { text: string; line: number }>();
  const otherLines: string[] = [];
  for (let line = lines.take(); !/^HMM\s/.test(line); line = lines.take()) {
    if (/^(\/\/|HMMER3\/)/.test(line)) throw lines.fault('The profile has no HMM line.');
    const [tag, text] = splitFirstWord(line.replace(/^STATS\s+LOCAL\s+/, 'STATS:'));
    if (READ_TAGS.test(tag.split(':')[0]))
      fields.set(tag, { text: detached(text), line: lines.number });
    else otherLines.push(detached(line));
  }
  const getText = (tag: string): string | undefined => fields.get(tag)?.text;
  const getNumbers = (tag: string, count: number): number[] | undefined => {
    const field = fields.get(tag);
    if (!field) return undefined;
    const numbers = splitWords(field.text.replaceAll(';', ' ')).map(parseNumber);
    if (numbers.length === count && !numbers.includes(undefined)) return numbers as number[];
    const message = `Found ${quote(field.text)} where ${tag} needs ${count === 1 ? 'a number' : 'two numbers'}.`;
    throw new InputError(message, DAMAGED, { line: field.line });
  };

  const name = getText('NAME');
  if (!name) throw lines.fault('The profile has no NAME line.');
  if (getText('ALPH')?.toLowerCase() !== 'amino') {
    const message = `The alphabet of ${name} is ${getText('ALPH') ?? 'not given'}.`;
    throw lines.fault(message, 'Patina reads only profiles of proteins (ALPH amino).');
  }
  const [length = 0] = getNumbers('LENG', 1) ?? [];
  if (!Number.isInteger(length) || length < 1 || length > 100_000) {
    throw lines.fault(`${name} needs a LENG line with a length from 1 to 100,000.`);
  }
  const header: Header = {
    type: 'hmm',
    name,
    length,
    accession: getText('ACC'),
    description: getText('DESC'),
    sequenceCount: getNumbers('NSEQ', 1)?.[0],
    effectiveCount: getNumbers('EFFN', 1)?.[0],
    otherLines,
  };
  for (const [tag, field] of CUTOFF_TAGS) {
    const bits = getNumbers(tag, 2);
    if (bits) header[field] = { sequence: bits[0], domain: bits[1] };
  }
  const [msv, viterbi, forward] = SCORE_TAGS.map(([tag]) => {
    const [location = 0, lambda = 0] = getNumbers(`STATS:${tag}`, 2) ?? [];
    return lambda > 0 ? { location, lambda } : undefined;
  });
  if (msv && viterbi && forward) header.statistics = { msv, viterbi, forward };
  const present = new Set(
    [...fields.keys()].filter((tag) => getText(tag)?.toLowerCase() === 'yes'),
  );
  return { header, present };
}

/** Reads negative logs, starting at word `first`, into the probabilities of a row. */
function readRow(
  lines: Lines,
  words: readonly string[],
  first: number,
  order: readonly number[],
  row: Float32Array,
): void {
  let total = 0;
  for (let i = 0; i < order.length; i++) {
    const word = words[first + i];
    const probability = word === '*' ? 0 : Math.exp(-Number(word));
    if (!(probability <= 1.001)) {
      const found = word === undefined ? 'the end of the line' : quote(word);
      throw lines.fault(`Found ${found} where the negative log of a probability was expected.`);
    }
    row[order[i]] = probability;
    total += probability;
  }
  // A line of transitions holds those of three states.
  if (Math.abs(total - (order === TRANSITION_ORDER ? 3 : 1)) > 0.02) {
    throw lines.fault('The probabilities on this line do not add up to 1.');
  }
}

/** What follows the emissions on a match line, in each version of the format. */
function annotationOrder(version: string): string[] {
  if (version >= 'f') return ['MAP', 'CONS', 'RF', 'MM', 'CS'];
  return version === 'e' ? ['MAP', 'CONS', 'RF', 'CS'] : ['MAP', 'RF', 'CS'];
}

function readHmm(lines: Lines, version: string): Hmm {
  const { header, present } = readHeader(lines);
  const nodes = header.length + 1;
  const match = new Float32Array(nodes * 20);
  const insert = new Float32Array(nodes * 20);
  const transitions = new Float32Array(nodes * TRANSITIONS);
  const tags = annotationOrder(version);
  const annotations = tags.map((): string[] => []);
  lines.take();
  let words = splitWords(lines.take());
  if (words[0] === 'COMPO') {
    readRow(lines, words, 1, EMISSION_ORDER, (header.composition = new Float32Array(20)));
    words = splitWords(lines.take());
  }
  for (let k = 0; k < nodes; k++, words = splitWords(lines.take())) {
    if (k > 0) {
      if (words[0] !== String(k)) {
        throw lines.fault(
          `Found ${quote(words[0])} where node ${k} of ${header.length} was expected.`,
        );
      }
      readRow(lines, words, 1, EMISSION_ORDER, match.subarray(k * 20));
      annotations.forEach((values, i) => values.push(words[21 + i] ?? '-'));
      words = splitWords(lines.take());
    }
    readRow(lines, words, 0, EMISSION_ORDER, insert.subarray(k * 20));
    words = splitWords(lines.take());
    readRow(lines, words, 0, TRANSITION_ORDER, transitions.subarray(k * TRANSITIONS));
  }
  if (words[0] !== '//')
    throw lines.fault(`Found ${quote(words[0])} where ${header.name} should end.`);

  const annotation = (tag: string): string[] | undefined =>
    present.has(tag) ? annotations[tags.indexOf(tag)] : undefined;
  for (const [tag, field] of ANNOTATION_TAGS) header[field] = annotation(tag)?.join('');
  const columns = annotation('MAP');
  if (columns) header.columns = Int32Array.from(columns, Number);
  const given = annotation('CONS')?.join('') ?? '';
  const consensus =
    /^[a-z]+$/i.test(given) && given.length === header.length ? given : callConsensus(match);
  return { ...header, match, insert, transitions, consensus };
}

export function readHmms(text: string): Hmm[] {
  const lines = new Lines(text);
  const hmms: Hmm[] = [];
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const version = /^HMMER3\/([a-f])\b/.exec(line)?.[1];
    if (!version) {
      throw lines.fault(
        `Found ${quote(line)} where a profile should start with “HMMER3/f”.`,
        line.startsWith('HMMER') ? 'Convert it with hmmconvert of HMMER 3.' : DAMAGED,
      );
    }
    hmms.push(readHmm(lines, version));
  }
  return hmms;
}
