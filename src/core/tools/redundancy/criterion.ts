import type { Criterion } from '../../methods/cull/comparison';
import { distinctEdges, type Edge } from '../../methods/cull/edgeList';
import { DEFAULT_RULE, describeRule } from '../../methods/cull/rule';
import type { RunContext } from '../../model/context';
import { KIND_NOUNS, type Data, type Matrix, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Sequence } from '../../model/sequence';
import type { SimilarityRule } from '../../model/similarity';
import { count, list } from '../../model/words';
import { loadSource } from '../sources';
import { toRule, type PairOptions } from './ruleOptions';

type NamedPair = [a: string, b: string, identity: number, evalue: number];

function* matrixPairs(
  { labels, values, measure }: Matrix,
  { p, distance }: PairOptions,
): Generator<NamedPair> {
  if ((measure === 'distance') !== (distance !== undefined)) {
    throw measure === 'distance'
      ? new InputError(
          'The pairs are distances, which -p cannot judge.',
          'Give the largest distance of a similar pair as -distance.',
        )
      : new InputError(
          `The pairs are per cent ${measure}, not distances.`,
          'Give the threshold as -p.',
        );
  }
  for (let cell = 0; cell < values.length; cell++) {
    if (!(distance === undefined ? values[cell] >= p : values[cell] <= distance)) continue;
    const identity = distance === undefined ? values[cell] : NaN;
    yield [labels[Math.floor(cell / labels.length)], labels[cell % labels.length], identity, NaN];
  }
}

function tablePairs({ columns, rows }: Table): NamedPair[] {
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

function similarPairsIn(data: Data, options: PairOptions): Iterable<NamedPair> {
  if (data.kind === 'matrix') return matrixPairs(data, options);
  const enough = (pair: NamedPair): boolean => Math.fround(pair[2]) >= Math.fround(options.p);
  if (data.kind === 'table') return tablePairs(data).filter(enough);
  if (data.kind === 'graph') {
    const { sequences, edges } = data;
    return Array.from(edges.a, (a, i): NamedPair => [
      sequences[a].id,
      sequences[edges.b[i]].id,
      edges.identity[i],
      edges.evalue[i],
    ]).filter(enough);
  }
  if (data.kind === 'hits') {
    return data.hits
      .filter((hit) => hit.evalue <= options.e && hit.columns >= DEFAULT_RULE.columns)
      .map((hit): NamedPair => [
        data.queries[hit.query].id,
        data.subjects[hit.subject].id,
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
  const records = new Map(sequences.map(({ id }, record) => [id, record]));
  const repeated = sequences.filter(({ id }, record) => records.get(id) !== record);
  if (repeated.length) {
    throw new InputError(
      `Pairs are matched by name, but several sequences are called ${list(
        repeated.map(({ id }) => id),
        'or',
      )}.`,
      'Give each sequence its own name, or leave out -pairs.',
    );
  }
  const data = await loadSource(options.pairs, context);
  const listed: Edge[] = [];
  const unknown = new Set<string>();
  for (const [first, second, identity, evalue] of similarPairsIn(data, options)) {
    const [a, b] = [records.get(first), records.get(second)];
    if (a === undefined) unknown.add(first);
    if (b === undefined) unknown.add(second);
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
      `The pairs name ${count(unknown.size, 'sequence')} that the input lacks: ${list([...unknown])}.`,
    );
  return { criterion: { pairs: distinctEdges(listed) }, rule: describePairs(data, options) };
}
