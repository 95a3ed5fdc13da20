/** Reports of the FASTA programs, in their usual form and in the one for parsing (`-m 10`). */
import { ungap } from '../../model/alignment';
import type { Warn } from '../../model/context';
import type { Data } from '../../model/data';
import type { Format } from '../format';
import { hasFrameshift, withoutFlanks } from './flanks';
import { HitsBuilder } from './hitsBuilder';
import { describeRows, parseHeader, toRanges, type HitValues } from './values';
import { CUT_SHORT, Section } from './sections';

type Parsed = [subjectLength: number, values: HitValues];

const SIGNATURE =
  /^ ?(T?FAST[AXY]|SSEARCH|G[GL]SEARCH) (searches|compares|performs|produces) .*\n ?version \d/m;
const OVERLAP =
  /score: *(-?\d+); *([\d.]+)% identity.* in (\d+) (?:aa|nt) overlap \((\d+)-(\d+):(\d+)-(\d+)\)/;

/** The query's row, the line of marks and the subject's row, each joined over all blocks. */
function printedRows(section: Section): string[] {
  const lines = section.text.slice(section.text.search(OVERLAP)).split('\n').slice(1);
  const isRow = (line = ''): boolean => /^\S.{5,} [A-Za-z*/\\-]+$/.test(line);
  const rows = ['', '', ''];
  for (let i = 0; i < lines.length; i++) {
    // Where one sequence has ended, its line is missing; only flanks are left by then.
    if (!isRow(lines[i]) || !/^[ :.-]*$/.test(lines[i + 1] ?? 'x') || !isRow(lines[i + 2]))
      continue;
    const block = lines.slice(i, (i += 2) + 1);
    const margin = Math.min(...[block[0], block[2]].map((line) => line.lastIndexOf(' ') + 1));
    const width = Math.max(...block.map((line) => line.length));
    block.forEach((line, row) => (rows[row] += line.padEnd(width).slice(margin, width)));
  }
  return rows;
}

/** The flanks are not marked off, so the alignment is the window that has the printed values. */
function readPrinted(section: Section, length: number): Parsed {
  const [bits, evalue] = section.need(/bits: *(-?[\d.]+) +E\(\d*\): *(\S+)/, 'E-value');
  const [score, identity, columns, ...ends] = section.need(OVERLAP, 'overlap').map(Number);
  const [query, marks, subject] = printedRows(section);
  const values = { score, bits: Number(bits), evalue: Number(evalue), ...toRanges(ends) };
  if (hasFrameshift(query + subject) && query.length >= columns)
    return [length, { ...values, ...describeRows(query, subject) }];
  const spans = (row: string, start: number, end: number): boolean =>
    ungap(row).length === end - start + 1 || Math.abs(end - start) > 2 * ungap(row).length;
  const [firstMark, lastMark] = [marks.search(/[:.]/), marks.search(/[:.][ -]*$/)];
  for (let from = firstMark; from >= 0 && from + columns > lastMark; from--) {
    const [top, bottom] = [query, subject].map((row) => row.slice(from, from + columns));
    if (!/^\S+$/.test(top + bottom) || bottom.length < columns) continue;
    if (!spans(top, ends[0], ends[1]) || !spans(bottom, ends[2], ends[3])) continue;
    return [length, { ...values, ...describeRows(top, bottom) }];
  }
  throw section.fault(
    `The report states an alignment of ${columns} columns and ${identity}% identity, but its rows do not match that.`,
  );
}

function readTagged(section: Section): Parsed {
  const [head, ...sides] = section.split(/^>(?![>-])/);
  const tag = (part: Section, name: string): number =>
    Number(part.need(new RegExp(`^; ${name}: *(\\S+)`, 'm'), name.replace(/.*_/, ''))[0]);
  if (sides.length !== 2) throw section.fault('This alignment lacks a sequence.');
  const [query, subject] = sides.map((side) => {
    const start = tag(side, 'al_start');
    const [residues] = side.text.split(/^; al_cons/m);
    const letters = residues.match(/^[A-Za-z*/\\-]+$/gm)?.join('') ?? '';
    const lead = Math.abs(start - tag(side, 'al_display_start'));
    return { start, end: tag(side, 'al_stop'), letters, lead };
  });
  const values = {
    score: Number(
      /^; (?:sw|gnw|bs)_score: *(\S+)/m.exec(head.text)?.[1] ?? tag(head, '\\w+_(?:opt|score)'),
    ),
    bits: tag(head, '\\w+_bits'),
    evalue: tag(head, '\\w+_expect'),
    ...toRanges([query.start, query.end, subject.start, subject.end]),
    ...withoutFlanks(query, subject, tag(head, '\\w+_overlap')),
  };
  return [tag(sides[1], 'sq_len'), values];
}

function read(text: string, warn: Warn): Data[] {
  const builder = new HitsBuilder();
  const [top, ...searches] = new Section(text).split(/^ *\d+>>>/);
  if (!searches.length) throw top.fault('This FASTA report names no query.');
  for (const search of searches) {
    const [query, queryLength] = search.need(/^ *\d+>>>([^]*?)- (\d+) (?:aa|nt)/, 'query length');
    builder.addQuery(parseHeader(query, Number(queryLength)));
    const [head, ...subjects] = search.split(/^>>(?!>)/);
    const listed = new Set(
      head.text.split('The best scores are')[1]?.match(/^\S.*?\( {0,9}\d+\)(?=[ [])/gm),
    );
    builder.leaveOut(listed.size - subjects.length);
    for (const section of subjects) {
      const [header, length] = section.need(/^>>(.*?)(?:\((\d+) (?:aa|nt)\))?$/m, 'name');
      for (const alignment of section.split(/^>--/)) {
        const tagged = /^; \w+_expect/m.test(alignment.text);
        const [whole, values] = tagged
          ? readTagged(alignment)
          : readPrinted(alignment, Number(length));
        builder.addHit(parseHeader(header, whole), values);
      }
    }
  }
  if (!/^\d+ residues in \d+ query/m.test(text.slice(-2000))) warn(CUT_SHORT);
  return [builder.finish(warn)];
}

export const fastaReport: Format = {
  name: 'fastareport',
  title: 'FASTA search report',
  extension: 'txt',
  reader: { sniff: (head) => SIGNATURE.test(head.slice(0, 1500)), read },
};
