import { XMLParser } from 'fast-xml-parser';
import type { Warn } from '../../model/context';
import type { Data } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Format } from '../format';
import { checkPieces } from '../limits';
import { HitsBuilder } from './hitsBuilder';
import { describeRows, parseHeader, toRanges, type HitValues, type RecordHeader } from './values';
import { WHOLE_REPORT } from './sections';

/** Every element is a list, whether it repeats or not. */
interface Element {
  [tag: string]: (Element | string)[] | undefined;
}

/** What BLAST calls a sequence whose own name it did not parse, and left in the title. */
const MADE_UP_ID = /^(gnl\|BL_ORD_ID\|\d+|(lcl\|)?(Query|Subject)_\d+|lcl\|\d+_\d+|\d+|)$/;

/** The elements of one name, at any depth. */
function all(element: Element, tag: string): Element[] {
  const branches = (nodes: Element[string]): Element[] =>
    // Stray text between elements comes as a bare string.
    (Array.isArray(nodes) ? nodes : []).filter((node) => typeof node === 'object');
  return Object.entries(element).flatMap(([name, nodes]) =>
    name === tag ? branches(nodes) : branches(nodes).flatMap((node) => all(node, tag)),
  );
}

function value(element: Element, ...tags: string[]): string {
  return tags.map((tag) => element[tag]?.[0]).find((node) => typeof node === 'string') ?? '';
}

function record(id: string, title: string, length: string): RecordHeader {
  const plain = title === 'No definition line' ? '' : title;
  return parseHeader(MADE_UP_ID.test(id) && plain ? plain : `${id} ${plain}`, Number(length));
}

/** XML gives a reverse frame's range in ascending order. */
function range(hsp: Element, side: string): number[] {
  const ends = ['from', 'to'].map((end) => Number(value(hsp, `${side}-${end}`)));
  return Number(value(hsp, `${side}-frame`)) < 0 ? ends.sort((a, b) => b - a) : ends;
}

function parseValues(hsp: Element): HitValues {
  return {
    score: Number(value(hsp, 'score')),
    bits: Number(value(hsp, 'bit-score')),
    evalue: Number(value(hsp, 'evalue')),
    ...toRanges([...range(hsp, 'query'), ...range(hsp, 'hit')]),
    ...describeRows(value(hsp, 'qseq'), value(hsp, 'hseq')),
  };
}

function parse(text: string): Element {
  if (!/<\/Blast(Output2?|XML2)>\s*$/.test(text)) {
    throw new InputError('The BLAST XML is incomplete.', WHOLE_REPORT);
  }
  checkPieces(text, 'tags');
  const parser = new XMLParser({
    parseTagValue: false,
    processEntities: false,
    isArray: () => true,
    tagValueProcessor: (_tag, content) => unescape(content),
    // With the prefixes gone, the first version's tags are nearly those of the second.
    transformTagName: (tag) => tag.replace(/^(BlastOutput|Iteration|Hit|Hsp)_/, ''),
  });
  try {
    return parser.parse(text) as Element;
  } catch (error) {
    throw new InputError(`The BLAST XML is not valid: ${(error as Error).message}`, WHOLE_REPORT);
  }
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const unescape = (text: string): string =>
  text.replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => ENTITIES[name]);

function read(text: string, warn: Warn): Data[] {
  const builder = new HitsBuilder();
  const root = parse(text);
  const iterated = /program>(psiblast|deltablast|blastpgp)</.test(text.slice(0, 1000));
  const second = all(root, 'Search').map((search) => ({ search, output: search }));
  const first = all(root, 'BlastOutput').flatMap((output) =>
    all(output, 'Iteration').map((search) => ({ search, output })),
  );
  let previous: string | undefined;
  for (const { search, output } of [...first, ...second]) {
    // Old versions name their one query only at the top.
    const owner = search['query-len'] ? search : output;
    const id = value(owner, 'query-ID', 'query-id');
    const title = value(owner, 'query-def', 'query-title');
    if (`${id} ${title}` !== previous)
      builder.addQuery(record(id, title, value(owner, 'query-len')));
    // A search of one subject after another repeats the query too.
    else if (iterated && all(search, 'Hit').length) builder.nextRound();
    previous = `${id} ${title}`;
    for (const hit of all(search, 'Hit')) {
      const [names = hit] = all(hit, 'HitDescr');
      const subject = record(value(names, 'id'), value(names, 'def', 'title'), value(hit, 'len'));
      for (const hsp of all(hit, 'Hsp')) builder.addHit(subject, parseValues(hsp));
    }
  }
  return [builder.finish(warn)];
}

export const blastXml: Format = {
  name: 'blastxml',
  title: 'BLAST XML',
  extension: 'xml',
  mediaType: 'application/xml',
  reader: {
    sniff: (head) => /^\s*<[^]*<Blast(Output|XML2)|^\s*<Blast(Output|XML2)/.test(head),
    read,
  },
};
