import type { Warn } from '../../model/context';
import type { Data } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Hits } from '../../model/hits';
import { defineWriter, type Format } from '../format';
import { splitLines, quote } from '../text';
import { HitsBuilder } from './hitsBuilder';
import { describeRows, parseHeader, toRanges, type HitValues } from './values';
import { formatEvalue, parseEvalue } from './numbers';

/** The usual columns, as BLAST's `# Fields:` line names them. */
const FIELDS =
  'query, subject, % identity, alignment length, mismatches, gap opens, q. start, q. end, s. start, s. end, evalue, bit score'.split(
    ', ',
  );
const NEEDED = [...FIELDS.slice(0, 2), ...FIELDS.slice(6)];
const UNKNOWN = 'N/A';

const ROW =
  /^[^\t#][^\t]*\t[^\t]+\t *([\d.]+|N\/A)(\t(\d+|N\/A)){3}(\t\d+){4}\t *[\d.e+-]+\t *-?[\d.e+]+\s*(\t|$)/i;
const PROGRAM =
  /^(#.*\n){0,9}# (\w*BLAST\w?|T?FAST[AXY]|SSEARCH|G[GL]SEARCH) \d.*\n(#.*\n)*# Query: /;

function sniff(head: string): boolean {
  const row = head.split('\n').find((line) => line.trim() && !line.startsWith('#'));
  return PROGRAM.test(head) || ROW.test(row ?? '');
}

const plainField = (field: string): string =>
  field
    .trim()
    .toLowerCase()
    .replace(/^(query|subject) (id|acc\.(ver)?)$/, '$1')
    .replace('gap openings', 'gap opens')
    .replace('e-value', 'evalue');

function splitFields(line: string): string[] {
  const fields = line.slice('# Fields:'.length).split(',').map(plainField);
  const missing = NEEDED.filter((field) => !fields.includes(field));
  if (!missing.length) return fields;
  throw new InputError(
    `The table lacks the columns ${missing.join(', ')}.`,
    'Run BLAST with std among the columns of -outfmt.',
  );
}

function parseValues(cell: (field: string) => string | undefined): HitValues {
  const [identity, columns, mismatches, gapOpenings, ...ends] = FIELDS.slice(2, 10).map((field) =>
    Number(cell(field)),
  );
  // MMseqs2 gives identity as a fraction. Only then can the mismatches leave room for more.
  const fraction = identity <= 1 && identity * columns + mismatches <= columns + 1;
  const [queryRow, subjectRow, score] = ['query seq', 'subject seq', 'score'].map(cell);
  return {
    ...(score && { score: Number(score) }),
    bits: Number(cell('bit score')),
    evalue: parseEvalue(cell('evalue') ?? ''),
    ...toRanges(ends),
    columns,
    identities: Math.round((identity * columns) / (fraction ? 1 : 100)),
    mismatches,
    gapOpenings,
    ...(queryRow && subjectRow && describeRows(queryRow, subjectRow)),
  };
}

function read(text: string, warn: Warn): Data[] {
  const builder = new HitsBuilder();
  let fields = FIELDS;
  let round = 1;
  /** A comment has named the query of the rows that follow, perhaps in other words than they do. */
  let announced = false;
  for (const { text: line, number } of splitLines(text)) {
    if (line.startsWith('# Iteration: ')) round = Number(line.slice('# Iteration: '.length));
    if (line.startsWith('# Fields:')) fields = splitFields(line);
    if (line.startsWith('# Query: ')) {
      const header = line.slice('# Query: '.length).replace(/ - \d+ (aa|nt)$/, '');
      if (round > 1) builder.nextRound();
      else builder.addQuery(parseHeader(header));
      announced = true;
    }
    if (!line.trim() || line.startsWith('#') || line.startsWith('Search has CONVERGED')) continue;
    const cells = line.split('\t');
    const cell = (field: string): string | undefined => cells[fields.indexOf(field)]?.trim();
    const values = parseValues(cell);
    const numbers = [values.bits, values.evalue, values.queryEnd, values.subjectEnd];
    if (fields === FIELDS ? !ROW.test(line) : cells.length < fields.length || numbers.some(isNaN)) {
      throw new InputError(
        `This line is not a row of BLAST's table: ${quote(line)}.`,
        `A row has these columns, separated by tabs: ${fields.join(', ')}.`,
        { line: number },
      );
    }
    const query = parseHeader(cell('query') as string);
    if (!announced && query.id !== builder.lastQuery?.id) builder.addQuery(query);
    builder.addHit(parseHeader(cell('subject') as string, Number(cell('subject length'))), values);
  }
  return [builder.finish(warn)];
}

function write({ queries, subjects, hits }: Hits): string {
  const known = (value: number, digits = 0): string =>
    isNaN(value) ? UNKNOWN : value.toFixed(digits);
  const rows = hits.map((hit) => [
    queries[hit.query].id,
    subjects[hit.subject].id,
    known((100 * hit.identities) / hit.columns, 3),
    known(hit.columns),
    known(hit.mismatches),
    known(hit.gapOpenings),
    hit.queryStart,
    hit.queryEnd,
    hit.subjectStart,
    hit.subjectEnd,
    formatEvalue(hit.evalue),
    hit.bits.toFixed(1),
  ]);
  return rows.map((row) => `${row.join('\t')}\n`).join('');
}

export const m8: Format = {
  name: 'm8',
  title: 'BLAST table',
  extension: 'm8',
  mediaType: 'text/tab-separated-values',
  reader: { sniff, read },
  writer: defineWriter(['hits'], write),
};
