/** The layout that FASTA, A2M, A3M and PIR share: a line that starts with `>`, then other lines. */
import type { Warn } from '../../model/context';
import { formatHeader, type Sequence } from '../../model/sequence';
import { chunks, joinLines, splitFirstWord } from '../text';
import type { Draft } from './assemble';
import { readRow } from './row';

export interface HeadedText {
  /** Without the `>`. */
  header: string;
  /** The lines below the header, without the last line end. */
  body: string;
  /** Of the header. */
  line: number;
}

export function splitAtHeaders(source: string): HeadedText[] {
  const text = source.replace(/^[ \t]+>/gm, '>');
  const records: HeadedText[] = [];
  for (let from = 0, line = 1; from < text.length;) {
    const end = text.indexOf('\n>', from) + 1 || text.length;
    const headerEnd = Math.min(text.indexOf('\n', from) + 1 || end, end);
    if (text[from] === '>') {
      const header = text.slice(from + 1, headerEnd).trim();
      records.push({ header, body: text.slice(headerEnd, end).trimEnd(), line });
    }
    for (; from < end; line++) from = text.indexOf('\n', from) + 1 || end;
  }
  return records;
}

export function parseDraft({ header, body, line }: HeadedText, warn: Warn): Draft {
  const [id, description] = splitFirstWord(header);
  const lines = /[;#]/.test(body) ? body.replace(/^[ \t]*[;#].*/gm, '') : body;
  const draft = { id, description, row: readRow(lines, { id, line: line + 1 }, warn), line };
  const accession = /^(?:sp|tr)\|([^|]+)\|/.exec(id)?.[1];
  return accession ? { ...draft, accession, database: 'UniProtKB' } : draft;
}

export function writeFastaText(
  sequences: readonly Sequence[],
  rows = sequences.map(({ residues }) => residues),
  width = 60,
): string {
  return sequences
    .map((sequence, i) =>
      joinLines([`>${oneLine(formatHeader(sequence))}`, ...chunks(rows[i], width)]),
    )
    .join('');
}

export function oneLine(text: string): string {
  return text.replace(/[\r\n]+/g, ' ');
}
