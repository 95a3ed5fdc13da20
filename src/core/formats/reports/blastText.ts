import type { Warn } from '../../model/context';
import type { Data } from '../../model/data';
import type { Format } from '../format';
import { HitsBuilder } from './hitsBuilder';
import { describeRows, parseHeader, toRanges, type HitValues, type RecordHeader } from './values';
import { parseEvalue } from './numbers';
import { CUT_SHORT, Section } from './sections';

const LENGTH = /^([^]*?)(?:Length ?= ?([\d,]+)|\(([\d,]+) letters)/;
const LISTED = /^\S.* [\d.e+]+ +[\d.e-]+( +\d+)?$/gm;

function record(section: Section, lead: RegExp): RecordHeader {
  const [header, ...lengths] = section.need(LENGTH, 'length');
  const length = lengths.find(Boolean) as string;
  return parseHeader(header.replace(lead, ''), Number(length.replaceAll(',', '')));
}

function parseValues(section: Section): HitValues {
  const [bits, score, evalue] = section.need(
    /Score = *([\d.e+]+) bits \((\d+)\), *Expect(?:\(\d+\+?\))? = *([\d.e+-]+)/,
    'score',
  );
  const [query, subject] = ['Query', 'Sbjct'].map((label) => {
    const line = new RegExp(String.raw`^${label}:? +(?:(\d+) *)?([^\s\d]+)(?: *(\d+))?$`, 'gm');
    const lines = [...section.text.matchAll(line)];
    // A line that holds nothing but gaps has no positions.
    const placed = lines.filter(([, start]) => start);
    const row = lines.map(([, , letters]) => letters).join('');
    return { row, start: Number(placed[0]?.[1]), end: Number(placed.at(-1)?.[3]) };
  });
  const [columns] = section.need(/Identities = *\d+\/(\d+)/, 'identities');
  // Early versions leave gaps out of the count.
  if (query.row.length !== subject.row.length || subject.row.length < Number(columns)) {
    throw section.fault(
      `This alignment should have ${columns} columns, but has ${subject.row.length}.`,
    );
  }
  return {
    score: Number(score),
    bits: Number(bits),
    evalue: parseEvalue(evalue),
    ...toRanges([query.start, query.end, subject.start, subject.end]),
    ...describeRows(query.row, subject.row),
  };
}

function readRound(round: Section, builder: HitsBuilder, last: boolean): void {
  const [head, ...subjects] = round.split(/^(?:>|Subject=)/);
  const [, summary = ''] = head.text.split(/^Sequences producing.*/m);
  const listed = summary.split(/^Lambda/m)[0].match(LISTED)?.length ?? 0;
  if (listed && !subjects.length) {
    throw round.fault(
      'This BLAST report has no pairwise alignments. Run BLAST with -outfmt 0, 5, 6 or 7.',
    );
  }
  if (last) builder.leaveOut(listed - subjects.length);
  for (const section of subjects) {
    const [, ...alignments] = section.split(/^ *Score =/);
    const subject = record(section, /^(>|Subject=)/);
    for (const alignment of alignments) builder.addHit(subject, parseValues(alignment));
  }
}

/** BLAST+ names the query again in each round of PSI-BLAST; the older programs do so once. */
function read(text: string, warn: Warn): Data[] {
  const builder = new HitsBuilder();
  const [, ...sections] = new Section(text).split(
    /^(?:(?:Results from round \d+\s+)?Query=|Results from round)/,
  );
  const parseRound = (section?: Section): number =>
    Number(/^Results from round (\d+)/.exec(section?.text ?? '')?.[1] ?? 1);
  sections.forEach((section, index) => {
    if (parseRound(section) > 1) builder.nextRound();
    else if (/^Query=/m.test(section.text)) builder.addQuery(record(section, /^[^]*?Query=/));
    readRound(section, builder, parseRound(sections[index + 1]) === 1);
  });
  if (!/^(Lambda|Matrix:|Effective search space)|No hits found/m.test(sections.at(-1)?.text ?? ''))
    warn(CUT_SHORT);
  return [builder.finish(warn)];
}

export const blastText: Format = {
  name: 'blast',
  title: 'BLAST report',
  extension: 'txt',
  reader: { sniff: (head) => /^\s*(T?BLAST[NPX]|(PSI|DELTA|RPS)-?BLAST) \d+\.\d/.test(head), read },
};
