import type { Warn } from '../../model/context';
import type { Sequences } from '../../model/data';
import type { Format } from '../format';
import { filledLines, parseNumber, splitWords } from '../text';
import { buildChains, type Assigned } from './assigned';
import { badLine } from './errors';

const TABLE = /^ *# {2}RESIDUE AA STRUCTURE/;

function read(text: string, warn: Warn): Sequences[] {
  const lines = filledLines(text);
  const top = lines.findIndex((line) => TABLE.test(line.text));
  const residues: Assigned[] = [];
  let afterBreak = false;
  for (const { text: given, number } of top < 0 ? [] : lines.slice(top + 1)) {
    // A pasted table may have lost its margin; the heading shows how much.
    const line = ' '.repeat(Math.max(0, 2 - lines[top].text.indexOf('#'))) + given;
    if (line[13] === '!') {
      afterBreak = true;
      continue;
    }
    const area = parseNumber(line.slice(34, 38).trimStart());
    if (area === undefined || !/^[A-Za-z]..[HGIEBTSP ]/.test(line.slice(13))) {
      const hint =
        'DSSP’s columns have fixed positions. Give the file exactly as the program wrote it.';
      throw badLine('DSSP', { text: line, number }, hint);
    }
    residues.push({
      // A chain name of several letters stands at the end of the line.
      chain: line[11] === '>' ? (splitWords(line).at(-1) ?? '') : line[11].trim(),
      // The two cysteines of a bridge share a lower-case letter.
      residue: /[a-z]/.test(line[13]) ? 'C' : line[13],
      state: line[16].replace(' ', '-'),
      area,
      afterBreak,
    });
    afterBreak = false;
  }
  return buildChains('dssp', /^HEADER.{44,}\s(\d\w{3})\s/m.exec(text)?.[1], residues, warn);
}

export const dssp: Format = {
  name: 'dssp',
  title: 'DSSP output',
  extension: 'dssp',
  reader: {
    sniff: (head) =>
      /^[=*]{4} secondary structure definition by the program dssp/i.test(head) || TABLE.test(head),
    read,
  },
};
