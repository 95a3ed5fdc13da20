import { stackOnQuery, type AnchoredPair } from '../../methods/pairwise/stackOnQuery';
import { GAP, ungap } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import { hitSegment, type Hit, type Hits } from '../../model/hits';
import type { ToolResult } from '../../model/output';
import { withProperties, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';

interface Options {
  query?: string;
  insertions: 'keep' | 'drop';
}

function chooseQuery({ queries, hits }: Hits, name: string | undefined): number {
  if (name === undefined) return hits[0]?.query ?? 0;
  const index = queries.findIndex(({ id }) => id === name);
  if (index >= 0) return index;
  throw new InputError(
    `No query is called “${name}”.`,
    `The queries are ${list(queries.map(({ id }) => id))}.`,
  );
}

/** Without the columns that mark frameshifts. */
function toPair({ queryStart, queryRow = '', subjectRow = '' }: Hit): AnchoredPair {
  const isResidue = (_: string, column: number): boolean => !/[/\\]/.test(subjectRow[column]);
  return {
    queryFrom: queryStart - 1,
    queryRow: [...queryRow].filter(isResidue).join(''),
    subjectRow: [...subjectRow].filter(isResidue).join(''),
  };
}

/** Where a report does not give the query whole: as far as the alignments show it, else X. */
function pieceTogether(query: Sequence, pairs: readonly AnchoredPair[]): Sequence {
  const letters: (string | undefined)[] = [];
  for (const { queryFrom, queryRow } of pairs) {
    [...ungap(queryRow)].forEach((letter, i) => (letters[queryFrom + i] = letter));
  }
  return { ...query, residues: Array.from(letters, (letter) => letter ?? 'X').join('') };
}

export function runSim2ali(input: Hits, options: Options, { warn }: RunContext): ToolResult {
  if (input.translated === 'query') {
    throw new InputError(
      'The query of these hits is DNA, on which proteins cannot be stacked.',
      'Align the hits with each other instead: add | align after the search.',
    );
  }
  const index = chooseQuery(input, options.query);
  const own = input.hits.filter((hit) => hit.query === index);
  const hits = own.filter((hit) => hit.queryRow && hit.subjectRow);
  if (!hits.length) {
    throw own.length
      ? new InputError(
          'These hits come with figures only, without their alignments.',
          'Give a report that shows the alignments, or run the search here.',
        )
      : new InputError('The query has no hit to align.', 'Try a larger library or E-value.');
  }
  const pairs = hits.map(toPair);
  let query = input.queries[index];
  if (!query.residues) {
    query = pieceTogether(query, pairs);
    warn('The report does not give the whole query: it is X wherever no hit shows it.');
  }
  if (input.queries.length > 1 && options.query === undefined) {
    warn(`Of ${input.queries.length} queries, only ${query.id} is aligned. Choose with -query.`);
  }
  if (hits.length < own.length) {
    warn(`Left out for lack of an alignment: ${count(own.length - hits.length, 'hit')}.`);
  }

  const rows = stackOnQuery(query.residues, pairs, options.insertions === 'keep');
  let dropped = 0;
  const subjects = hits.map((hit, i) => {
    const segment = hitSegment(input, hit);
    const lost = segment.residues.length - ungap(rows[i + 1]).length;
    if (!lost) {
      // A report may show X where its program masked the subject.
      let next = 0;
      rows[i + 1] = rows[i + 1].replace(/./g, (c) => (c === GAP ? c : segment.residues[next++]));
    }
    dropped += lost;
    const { id, description } = segment;
    return withProperties(lost ? { id, description, residues: ungap(rows[i + 1]) } : segment, {
      'sim2ali.evalue': Number(hit.evalue.toPrecision(3)),
      'sim2ali.identity': Math.round((1000 * hit.identities) / hit.columns) / 10,
    });
  });
  return {
    value: { kind: 'alignment', sequences: [query, ...subjects], rows },
    method: 'Pairwise alignments stacked on their query',
    notes: dropped ? [`Dropped ${count(dropped, 'inserted residue')}.`] : [],
  };
}
