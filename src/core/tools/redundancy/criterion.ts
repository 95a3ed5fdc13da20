import type { Criterion, VertexGraph } from '../../methods/cull/comparison';
import { distinctEdges, type Edge } from '../../methods/cull/edgeList';
import { DEFAULT_RULE, describeRule } from '../../methods/cull/rule';
import { recordEdges } from '../../methods/cull/vertices';
import type { RunContext } from '../../model/context';
import { KIND_NOUNS, type Data, type Matrix, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Graph } from '../../model/graph';
import { getName, makeRecordFinder, requireOneRecord, type Mention } from '../../model/matching';
import type { Sequence } from '../../model/sequence';
import type { SimilarityRule } from '../../model/similarity';
import { count, list } from '../../model/words';
import { loadSource } from '../sources';
import { toRule, type PairOptions } from './ruleOptions';

type ListedPair = [a: Mention, b: Mention, identity: number, evalue: number];

function* matrixPairs(
  { labels, sequences, values, measure }: Matrix,
  { p, distance }: PairOptions,
): Generator<ListedPair> {
  if ((measure === 'distance') !== (distance !== undefined)) {
    throw measure === 'distance'
      ? new InputError(
          'The pairs are distances, but -p is a threshold of identity.',
          'Give the largest distance of a similar pair as -distance.',
        )
      : new InputError(
          `The pairs are per cent ${measure}, not distances.`,
          'Give the threshold as -p.',
        );
  }
  const rows = sequences ?? labels;
  for (let cell = 0; cell < values.length; cell++) {
    if (!(distance === undefined ? values[cell] >= p : values[cell] <= distance)) continue;
    const identity = distance === undefined ? values[cell] : NaN;
    yield [rows[Math.floor(cell / rows.length)], rows[cell % rows.length], identity, NaN];
  }
}

function tablePairs({ columns, rows }: Table): ListedPair[] {
  const bad = rows.findIndex((row) => typeof row[2] !== 'number');
  if (bad >= 0) {
    throw new InputError(
      `Row ${bad + 1} of the pairs has “${rows[bad][2] ?? ''}” in its third column.`,
      'A table of pairs has two names, then their per cent identity.',
    );
  }
  const evalue = columns.indexOf('evalue');
  return rows.map((row) => [
    String(row[0]),
    String(row[1]),
    Number(row[2]),
    Number(row[evalue] ?? NaN),
  ]);
}

function similarPairsIn(data: Data, options: PairOptions): Iterable<ListedPair> {
  if (data.kind === 'matrix') return matrixPairs(data, options);
  const enough = (pair: ListedPair): boolean => Math.fround(pair[2]) >= Math.fround(options.p);
  if (data.kind === 'table') return tablePairs(data).filter(enough);
  if (data.kind === 'graph') {
    const { sequences, edges } = data;
    return Array.from(edges.a, (a, i): ListedPair => [
      sequences[a],
      sequences[edges.b[i]],
      edges.identity[i],
      edges.evalue[i],
    ]).filter(enough);
  }
  if (data.kind === 'hits') {
    return data.hits
      .filter((hit) => hit.evalue <= options.e && hit.columns >= DEFAULT_RULE.columns)
      .map((hit): ListedPair => [
        data.queries[hit.query],
        data.subjects[hit.subject],
        (100 * hit.identities) / hit.columns,
        hit.evalue,
      ])
      .filter(enough);
  }
  throw new InputError(
    `-pairs names ${KIND_NOUNS[data.kind]}.`,
    'It takes hits, a matrix, a graph or a table of pairs.',
  );
}

function describePairs(data: Data, { pairs, p, e, distance }: PairOptions): string {
  const threshold = distance === undefined ? `at least ${p}%` : `a distance of at most ${distance}`;
  const hits =
    data.kind === 'hits' ? ` identity, E ≤ ${e} and ${DEFAULT_RULE.columns} columns or more` : '';
  return `Two sequences are similar if ${pairs} lists them with ${threshold}${hits}.`;
}

export interface DescribedCriterion {
  criterion: Criterion;
  rule: string;
  settings?: SimilarityRule;
}

/** What makes two of these sequences similar, by the options: the rule, or the user's own pairs. */
export async function criterionFor(
  sequences: readonly Sequence[],
  options: PairOptions,
  context: RunContext,
): Promise<DescribedCriterion> {
  if (options.pairs === undefined) {
    const rule = toRule(options);
    const { iterations } = options;
    const profiles =
      iterations > 1
        ? ` So are those that meet the same limits in ${iterations} rounds of profile search within the set.`
        : '';
    return { criterion: { rule, iterations }, rule: describeRule(rule) + profiles, settings: rule };
  }
  const data = await loadSource(options.pairs, context);
  const listed: Edge[] = [];
  const unknown = new Set<string>();
  const findRecords = makeRecordFinder(sequences, ({ id }) => [id]);
  const records = new Map<Mention, number | undefined>();
  const find = (mention: Mention): number | undefined => {
    if (!records.has(mention)) {
      records.set(mention, requireOneRecord(findRecords(mention), getName(mention), 'the pairs'));
      if (records.get(mention) === undefined) unknown.add(getName(mention));
    }
    return records.get(mention);
  };
  for (const [first, second, identity, evalue] of similarPairsIn(data, options)) {
    const [a, b] = [find(first), find(second)];
    if (a !== undefined && b !== undefined && a !== b) listed.push({ a, b, identity, evalue });
  }
  if (unknown.size && !listed.length) {
    throw new InputError(
      `None of the pairs joins two of these sequences: they name ${list([...unknown], 'and', 3)}.`,
      'Use the same names in both, up to the first space of a header.',
    );
  }
  if (unknown.size)
    context.warn(
      `The pairs name ${count(unknown.size, 'sequence')} that the input does not have: ${list([...unknown])}.`,
    );
  return { criterion: { pairs: distinctEdges(listed) }, rule: describePairs(data, options) };
}

export function toGraph(
  sequences: Sequence[],
  { vertices, edges }: VertexGraph,
  { rule, settings }: DescribedCriterion,
  partial: boolean,
): Graph {
  return { kind: 'graph', sequences, edges: recordEdges(vertices, edges), rule, settings, partial };
}
