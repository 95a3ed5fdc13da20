/** Database records that end with a line `//`, as those of UniProt and GenPept do. */
import type { Warn } from '../../model/context';
import type { Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { count } from '../../model/words';
import { lineAt, quote } from '../text';
import { asSequences, type Draft } from './assemble';
import { readRow } from './row';

export interface FlatLayout {
  /** Matches a record's first line. Its group is the name. */
  opening: RegExp;
  /** Matches the line above the residues. */
  aboveResidues: RegExp;
  /** What the lines above the residues say, and the length that they state. */
  describe(
    head: string,
  ): Pick<Draft, 'description' | 'accession' | 'database'> & { length?: string };
}

const countLines = (text: string): number => lineAt(text, text.length) - 1;

function parseDraft(record: string, line: number, layout: FlatLayout, warn: Warn): Draft {
  const id = layout.opening.exec(record)?.[1];
  if (!id) {
    throw new InputError(
      `Found ${quote(record.split('\n', 1)[0])} where a record should start.`,
      'Remove it. To mix formats, put a line #!PAT above it.',
      { line },
    );
  }
  const above = layout.aboveResidues.exec(record);
  const head = above ? record.slice(0, above.index + above[0].length) : record;
  const residuesLine = line + countLines(head);
  const text = record.slice(head.length).replace(/[ \t\d]+/g, '');
  const row = readRow(text, { id, line: residuesLine }, warn);
  const { length, ...facts } = layout.describe(head);
  if (above && length && Number(length) !== row.length) {
    throw new InputError(
      `${id} has ${count(row.length, 'residue')}, but its record says ${Number(length)}.`,
      'Check that the whole record was copied. If you edited it, give it as FASTA.',
      { line: residuesLine },
    );
  }
  return { id, ...facts, row, line };
}

export function readFlatFile(text: string, layout: FlatLayout, warn: Warn): Sequences[] {
  const drafts: Draft[] = [];
  let line = 1;
  for (const piece of text.split(/^\/\/[ \t]*$/m)) {
    const record = piece.trimStart();
    line += countLines(piece.slice(0, piece.length - record.length));
    if (record) drafts.push(parseDraft(record, line, layout, warn));
    line += countLines(record);
  }
  return [asSequences(drafts, warn)];
}
