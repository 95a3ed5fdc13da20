import { pairLines } from '../../figures/pairLines';
import { edgeAt } from '../../methods/cull/edgeList';
import { evidenceFor } from '../../methods/cull/evidence';
import { leakingPairs } from '../../methods/cull/leaks';
import { describeRule } from '../../methods/cull/rule';
import { phase, type RunContext } from '../../model/context';
import { sequencesData, tableData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { getOptionField } from '../../model/fields';
import { PART } from '../../model/graph';
import type { Hit } from '../../model/hits';
import type { ToolResult } from '../../model/output';
import type { Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { INPUT_PART, loadSequences } from '../sources';
import { checkField } from './preferences';
import { toRule, type RuleOptions } from './ruleOptions';

interface LeaksOptions extends RuleOptions {
  against: string | undefined;
  by: string | undefined;
}

function partNames(own: readonly Sequence[], { by, against }: LeaksOptions): string[] {
  if (by !== undefined) checkField(own, 'by', by);
  const has = (name: string): boolean =>
    own.every((sequence) => getOptionField(sequence, name) !== undefined);
  const field = by ?? [INPUT_PART, PART].find(has);
  if (field) return own.map((sequence) => String(getOptionField(sequence, field) ?? '(none)'));
  return own.map(() => (against === undefined ? 'all' : 'the input'));
}

export async function runLeaks(
  input: Sequences,
  options: LeaksOptions,
  context: RunContext,
): Promise<ToolResult> {
  const { against } = options;
  const others = against === undefined ? [] : await loadSequences(against, context);
  const all = input.sequences.concat(others);
  const names = partNames(input.sequences, options).concat(others.map(() => against as string));
  const parts = [...new Set(names)];
  if (parts.length < 2) {
    throw new InputError(
      'The input has only one part, so there is no split to check.',
      'Give each part as its own file or #!PAT section, or name the other part with -against.',
    );
  }
  const rule = toRule(options);
  const places = new Map(parts.map((name, place) => [name, place]));
  const partByRecord = names.map((name) => places.get(name) as number);
  const edges = await leakingPairs(all, partByRecord, rule, phase(context, 0, 0.8));

  const order = [...edges.a.keys()].sort(
    (i, j) => edges.a[i] - edges.a[j] || edges.evalue[i] - edges.evalue[j],
  );
  const [queries, subjects] = [edges.a, edges.b].map(
    (ends) => new Map([...new Set(ends.toSorted())].map((record, place) => [record, place])),
  );
  const table = tableData(['a', 'part_a', 'b', 'part_b', 'identity', 'evalue'], []);
  const printed: string[] = [];
  const hits = order.map((edge, done): Hit => {
    context.progress(0.8 + (0.2 * done) / order.length, 'listing alignments');
    const { a, b, identity, evalue } = edgeAt(edges, edge);
    const evidence = evidenceFor(all[a].residues, all[b].residues, rule);
    const figures = [Number(identity.toFixed(2)), Number(evalue.toPrecision(2))];
    table.rows.push([all[a].id, names[a], all[b].id, names[b], ...figures]);
    const pair = [a, b].map((record) => `${all[record].id} (${names[record]})`).join(' and ');
    printed.push(
      `${pair}: ${identity.toFixed(1)}% identity, E = ${evalue.toPrecision(2)}\n\n${pairLines(evidence)}\n`,
    );
    const [query, subject] = [queries.get(a), subjects.get(b)] as number[];
    return { ...evidence, evalue, query, subject };
  });

  const leaking = new Set([...queries.keys(), ...subjects.keys()]);
  const tallies = parts.map((name, part) => {
    const own = [...all.keys()].filter((record) => partByRecord[record] === part);
    return `${own.filter((record) => leaking.has(record)).length} of ${own.length} in ${name}`;
  });
  const verdict = hits.length
    ? `${count(hits.length, 'similar pair crosses', 'similar pairs cross')} the split. Sequences involved: ${list(tallies)}.`
    : `No similar pair crosses ${list(parts)}.`;
  const listRecords = (ends: Map<number, number>): Sequence[] =>
    [...ends.keys()].map((record) => all[record]);
  const involved = sequencesData(all.filter((_, record) => leaking.has(record)));
  return {
    value: { kind: 'hits', queries: listRecords(queries), subjects: listRecords(subjects), hits },
    method: 'Local alignment of every part against every other',
    notes: [verdict, describeRule(rule)],
    sides: [
      { name: 'Leaks.tsv', value: table },
      ...(hits.length ? [{ name: 'Leaking.fasta', value: involved }] : []),
    ],
    presentation: {
      type: 'text',
      text: [`${verdict}\n`, ...printed].join('\n'),
      fallback: hits.length > 0,
    },
  };
}
