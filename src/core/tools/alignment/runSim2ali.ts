import { stackOnQuery, type AnchoredPair } from '../../methods/pairwise/stackOnQuery';
import { GAP, ungap } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import { hitSegment, type Hit, type Hits } from '../../model/hits';
import { inheritIdentity } from '../../model/identity';
import type { ToolResult } from '../../model/output';
import { withProperties, type Sequence } from '../../model/sequence';
import { count, list, listIds } from '../../model/words';

interface Options {
  query?: string;
  insertions: 'keep' | 'drop';
}

function chooseQuery({ queries, hits }: Hits, name: string | undefined): number {
  if (name === undefined) return hits[0]?.query ?? 0;
  const named = [...queries.keys()].filter((i) => queries[i].id === name);
  if (named.length === 1) return named[0];
  if (named.length) {
    const numbers = named.map((i) => `${i + 1}`);
    throw new InputError(
      `There are ${named.length} queries called “${name}”.`,
      `Give -query the number of one of them: ${list(numbers, 'or')}.`,
    );
  }
  if (/^\d+$/.test(name) && queries[Number(name) - 1]) return Number(name) - 1;
  throw new InputError(`No query is called “${name}”.`, `The queries are ${listIds(queries)}.`);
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
function reconstructQuery(query: Sequence, pairs: readonly AnchoredPair[]): Sequence {
  const letters: (string | undefined)[] = [];
  for (const { queryFrom, queryRow } of pairs) {
    [...ungap(queryRow)].forEach((letter, i) => (letters[queryFrom + i] = letter));
  }
  return { ...query, residues: Array.from(letters, (letter) => letter ?? 'X').join('') };
}

export function runSim2ali(input: Hits, options: Options, { warn }: RunContext): ToolResult {
  if (input.translated === 'query') {
    throw new InputError(
      'The query of these hits is DNA, so the proteins cannot be aligned on it.',
      'Align the hits with each other instead: add | align after the search.',
    );
  }
  const index = chooseQuery(input, options.query);
  const own = input.hits.filter((hit) => hit.query === index);
  const hits = own.filter((hit) => hit.queryRow && hit.subjectRow);
  if (!hits.length) {
    throw own.length
      ? new InputError(
          'These hits have scores and positions, but no alignments.',
          'Give a report that shows the alignments, or run the search here.',
        )
      : new InputError('The query has no hit to align.', 'Try a larger library or E-value.');
  }
  const pairs = hits.map(toPair);
  let query = input.queries[index];
  if (!query.residues) {
    query = reconstructQuery(query, pairs);
    warn(
      'The report does not contain the whole query. Residues that no hit shows are written as X.',
    );
  }
  if (input.queries.length > 1 && options.query === undefined) {
    warn(
      `Of ${input.queries.length} queries, only ${query.id} is aligned. Choose another with -query.`,
    );
  }
  if (hits.length < own.length) {
    warn(`Left out ${count(own.length - hits.length, 'hit')} without an alignment.`);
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
    const shortened = { id, description, residues: ungap(rows[i + 1]) };
    return withProperties(lost ? { ...inheritIdentity(segment), ...shortened } : segment, {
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
