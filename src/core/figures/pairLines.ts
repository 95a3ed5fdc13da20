import { BLOSUM62 } from '../methods/scoring/blosum62';
import { encode, STRIDE } from '../model/residues';
import type { Hit, Hits } from '../model/hits';

const cutBlocks = (row: string): string[] => row.match(/.{1,60}/g) ?? [];

function marks(query: string, subject: string): string {
  const [a, b] = [encode(query), encode(subject)];
  const mark = (letter: string, i: number): string => {
    if (!/[A-Z]{2}/.test(letter + subject[i])) return ' ';
    if (letter === subject[i]) return letter;
    return BLOSUM62.scores[a[i] * STRIDE + b[i]] > 0 ? '+' : ' ';
  };
  return [...query].map(mark).join('');
}

/** A row's blocks, between their positions. After a frameshift only the two ends are certain. */
function numbered(row: string, start: number, end: number, step: number): string[][] {
  const direction = end < start ? -1 : 1;
  const certain = !/[/\\]/.test(row);
  const blocks = cutBlocks(row);
  let next = start;
  return blocks.map((block, i) => {
    const first = next;
    next += direction * step * block.replaceAll('-', '').length;
    const placed = certain && next !== first;
    const last = i === blocks.length - 1 ? end : placed && next - direction;
    return [placed || !i ? String(first) : '', block, last ? String(last) : ''];
  });
}

/** A hit's alignment as BLAST lays it out: identities repeated, and + for a positive BLOSUM62 score. */
export function pairLines(
  hit: Omit<Hit, 'query' | 'subject' | 'evalue'>,
  translated?: Hits['translated'],
): string {
  const { queryRow = '', subjectRow = '', queryStart, queryEnd, subjectStart, subjectEnd } = hit;
  const step = (side: typeof translated): number => (translated === side ? 3 : 1);
  const query = numbered(queryRow, queryStart, queryEnd, step('query'));
  const subject = numbered(subjectRow, subjectStart, subjectEnd, step('subject'));
  const digits = String(Math.max(queryStart, queryEnd, subjectStart, subjectEnd)).length;
  const line = (name: string, [first, block, last]: string[]): string =>
    `${name.padEnd(8)}${first.padStart(digits)} ${block} ${last}`.trimEnd();
  return cutBlocks(marks(queryRow, subjectRow))
    .map((block, i) =>
      [line('Query', query[i]), line('', ['', block, '']), line('Subject', subject[i])].join('\n'),
    )
    .join('\n\n');
}
