import type { Alignment } from '../model/alignment';
import type { Warn } from '../model/context';
import { defineWriter, type Format } from './format';
import { asAlignment } from './records/assemble';
import { BlockRows, blocksIn, splitAtDividers } from './records/blocks';
import { Markup, writeMarkedRows } from './records/markup';
import { joinLines, splitLines, splitFirstWord, type Line } from './text';

function readAlignment(lines: readonly Line[], warn: Warn): Alignment {
  const rows = new BlockRows(warn);
  const markup = new Markup(rows);
  for (const { text, number } of rows.eachLine(blocksIn(lines, /^\s*$/, warn))) {
    const [first, rest] = splitFirstWord(text);
    if (/^#=G[FSRC]$/.test(first)) markup.add(first.slice(2), rest);
    else if (!first.startsWith('#')) rows.add(first, rest, number);
  }
  return asAlignment(rows.drafts, warn, markup.finish(warn));
}

function read(text: string, warn: Warn): Alignment[] {
  const alignments = splitAtDividers(splitLines(text), /^\s*\/\/\s*$/);
  const closed =
    alignments.length > 1 && !alignments.at(-1)?.some((line) => /^\s*[^\s#]/.test(line.text));
  if (closed) alignments.pop();
  else warn('The alignment is not closed by “//”, so it may be cut short.');
  return alignments.map((lines) => readAlignment(lines, warn));
}

export const stockholm: Format = {
  name: 'stockholm',
  title: 'Stockholm',
  extension: 'sto',
  mediaType: 'text/x-stockholm-alignment',
  reader: { sniff: (head) => /^\s*# *STOCKHOLM/i.test(head), read },
  writer: defineWriter(['alignment'], (data, warn) =>
    joinLines(['# STOCKHOLM 1.0', '', ...writeMarkedRows(data, '#=', warn), '//']),
  ),
};
