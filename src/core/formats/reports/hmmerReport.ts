/** HMMER3's reports and domain tables. Each domain is a hit, with its independent E-value. */
import type { Warn } from '../../model/context';
import type { Data } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Format } from '../format';
import { filledLines, quote, splitWords } from '../text';
import { HitsBuilder } from './hitsBuilder';
import { describeRows, parseHeader, toRanges, UNCOUNTED, type HitValues } from './values';
import { CUT_SHORT, Section } from './sections';

const DOMAIN = /^ *\d+ [!?] +(\S+) +\S+ +\S+ +(\S+) +(\d+) +(\d+) \S\S +(\d+) +(\d+) /gm;
const ROW = /^ *\S+ +(?:\d+|-) (\S+) +(?:\d+|-) *$/gm;
const NO_ALIGNMENTS = 'The report has no alignments, so identities are not known.';

/** In a scan the sequence is the query and the profile the subject; in a search, the reverse. */
function domain(bits: string, evalue: string, ends: readonly string[], scan: boolean): HitValues {
  const [profile, sequence] = [ends.slice(0, 2).map(Number), ends.slice(2, 4).map(Number)];
  const ranges = toRanges(scan ? [...sequence, ...profile] : [...profile, ...sequence]);
  return { bits: Number(bits), evalue: Number(evalue), ...ranges, ...UNCOUNTED };
}

function parseRows(section: Section, scan: boolean): ReturnType<typeof describeRows> {
  const rows = ['', ''];
  [...section.text.matchAll(ROW)].forEach(([, letters], i) => (rows[i % 2] += letters));
  if (!rows[0] || rows[0].length !== rows[1].length)
    throw section.fault('The rows of this alignment differ in length.');
  return scan ? describeRows(rows[1], rows[0]) : describeRows(rows[0], rows[1]);
}

function readReport(text: string, warn: Warn): Data[] {
  const builder = new HitsBuilder();
  const scan = /^# hmmscan/m.test(text.slice(0, 200));
  const [, ...searches] = new Section(text).split(/^Query: /);
  for (const search of searches) {
    const [id, length] = search.need(/^Query: +(\S+) +\[[ML]=(\d+)\]/, 'query length');
    const description = /^Description: *(.*)/m.exec(search.text.slice(0, 2000))?.[1] ?? '';
    builder.addQuery(parseHeader(`${id} ${description}`, Number(length)));
    search.split(/^@@ Round:/).forEach((round, index) => {
      if (index) builder.nextRound();
      for (const section of round.split(/^>> /).slice(1)) {
        const subject = parseHeader(section.need(/^>> (.*)/, 'name')[0]);
        const [table, ...alignments] = section.split(/^ *== domain /);
        [...table.text.matchAll(DOMAIN)].forEach(([, bits, evalue, ...ends], i) => {
          if (!alignments[i]) warn(NO_ALIGNMENTS);
          const rows =
            alignments[i] && parseRows(alignments[i].split(/^Internal pipeline/)[0], scan);
          builder.addHit(subject, { ...domain(bits, evalue, ends, scan), ...rows });
        });
      }
    });
  }
  if (!/^(\/\/|\[ok\])\s*$/m.test(text.slice(-200))) warn(CUT_SHORT);
  return [builder.finish(warn)];
}

function readTable(text: string, warn: Warn): Data[] {
  if (!/^#.*hmm coord/m.test(text.slice(0, 400))) {
    throw new InputError(
      "HMMER's table of whole sequences has no positions.",
      'Give HMMER’s main output, or the table from --domtblout.',
    );
  }
  const builder = new HitsBuilder();
  const scan = /^# Pipeline mode: +SCAN/m.test(text);
  if (!/^# Pipeline mode:/m.test(text))
    warn('The table does not name its program. It was read as output of hmmsearch, not hmmscan.');
  for (const line of filledLines(text)) {
    if (line.text.startsWith('#')) continue;
    const words = splitWords(line.text);
    if (words.length < 22) {
      throw new InputError(
        `This line is not a row of HMMER's table: ${quote(line.text)}.`,
        'A row has 22 columns and a description.',
        { line: line.number },
      );
    }
    if (words[3] !== builder.lastQuery?.id)
      builder.addQuery(parseHeader(words[3], Number(words[5])));
    const description = words.slice(22).join(' ').replace(/^-$/, '');
    builder.addHit(
      parseHeader(`${words[0]} ${description}`, Number(words[2])),
      domain(words[13], words[12], words.slice(15), scan),
    );
    warn(NO_ALIGNMENTS);
  }
  return [builder.finish(warn)];
}

const REPORT = /^\s*# (hmmsearch|hmmscan|phmmer|jackhmmer) :: /;
const TABLE = /^\s*#.*--- full sequence -.*\n# target name /;

export const hmmerReport: Format = {
  name: 'hmmerreport',
  title: 'HMMER report',
  extension: 'txt',
  reader: {
    sniff: (head) => REPORT.test(head) || TABLE.test(head),
    read: (text, warn) => (REPORT.test(text) ? readReport : readTable)(text, warn),
  },
};
