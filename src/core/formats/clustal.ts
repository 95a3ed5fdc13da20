import type { Alignment } from '../model/alignment';
import type { Warn } from '../model/context';
import { defineWriter, type Format } from './format';
import { asAlignment } from './records/assemble';
import { BlockRows, blocksIn, cutBlocks, labelled } from './records/blocks';
import { uniqueWords } from './records/labels';
import { joinLines, splitLines, splitFirstWord } from './text';

const HEADER = /^\s*(CLUSTAL|(MUSCLE|PROBCONS|MSAPROBS|Kalign|T-COFFEE)\b.* alignment)/i;

/** Clustal's groups of residues that score above 0.5, and above 0, in Gonnet's PAM250. */
const STRONG = ['STA', 'NEQK', 'NHQK', 'NDEQ', 'QHRK', 'MILV', 'MILF', 'HY', 'FYW'];
const WEAK = 'CSA ATV SAG STNK STPA SGND SNDEQK NDEQHK NEQHRK FVLIM HFY'.split(' ');

function read(text: string, warn: Warn): Alignment[] {
  const rows = new BlockRows(warn);
  for (const line of rows.eachLine(blocksIn(splitLines(text).slice(1), /^[\s*:.]*$/, warn))) {
    const [id, piece] = splitFirstWord(line.text);
    rows.add(id, piece.replace(/\s\d+$/, '').trimEnd(), line.number);
  }
  return [asAlignment(rows.drafts, warn)];
}

function markConservation(rows: readonly string[], column: number): string {
  const letters = [...new Set(rows.map((row) => row[column]))];
  const within = (group: string): boolean => letters.every((letter) => group.includes(letter));
  if (letters.length === 1 && letters[0] !== '-') return '*';
  return STRONG.some(within) ? ':' : WEAK.some(within) ? '.' : ' ';
}

function write({ sequences, rows }: Alignment, warn: Warn): string {
  const names = uniqueWords(sequences, warn);
  const conservation = Array.from(rows[0] ?? '', (_, column) => markConservation(rows, column));
  const blocks = cutBlocks([...rows, conservation.join('')], 60).flatMap((pieces) => [
    '',
    ...labelled([...names, ''], pieces, 16),
  ]);
  return joinLines(['CLUSTAL format multiple sequence alignment by Patina', '', ...blocks]);
}

export const clustal: Format = {
  name: 'clustal',
  title: 'Clustal',
  extension: 'aln',
  mediaType: 'text/x-clustalw-alignment',
  reader: { sniff: (head) => HEADER.test(head) && !/^>/m.test(head), read },
  writer: defineWriter(['alignment'], write),
};
