import { presentAs } from '../../formats/write';
import { exclusiveGraph } from '../../methods/cull/exclusion';
import { buildAdjacency } from '../../methods/graph/adjacency';
import { splitGraph } from '../../methods/split/split';
import { assignStrata, type Strata } from '../../methods/split/strata';
import { LEFT_OUT } from '../../methods/split/targets';
import { sum } from '../../model/collections';
import { phase, type RunContext } from '../../model/context';
import { sequencesData, type Sequences, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import { PART } from '../../model/graph';
import type { ToolResult } from '../../model/output';
import { withProperties } from '../../model/sequence';
import { count, list } from '../../model/words';
import { loadSequences } from '../sources';
import { criterionFor } from './criterion';
import { findLabels } from './labels';
import { reasonsTable, toRemoval, type Removal } from './reasons';
import type { SplitOptions } from './splitting';

interface Part {
  name: string;
  share: number;
}

function planParts({ folds, valid, test }: SplitOptions): Part[] {
  if (folds)
    return Array.from({ length: folds }, (_, i) => ({ name: `fold${i + 1}`, share: 1 / folds }));
  const percents = { train: 100 - valid - test, valid, test };
  return Object.entries(percents).flatMap(([name, percent]) =>
    percent ? { name, share: percent / 100 } : [],
  );
}

function balanceTable(
  strata: Strata,
  parts: readonly Part[],
  partByRecord: readonly number[],
): Table {
  const counts = strata.names.map(() => parts.map(() => 0));
  partByRecord.forEach((part, record) => part === LEFT_OUT || counts[strata.of[record]][part]++);
  const rows = strata.names.map((name, stratum) => [name, ...counts[stratum]]);
  return { kind: 'table', columns: ['label', ...parts.map(({ name }) => name)], rows };
}

function checkSizes(parts: readonly Part[], sizes: readonly number[], context: RunContext): void {
  const used = sum(sizes);
  const empty = parts.filter((_, i) => !sizes[i]).map(({ name }) => name);
  if (empty.length) {
    throw new InputError(
      `The split has no sequences for ${list(empty, 'or')}, because the sequences are too few or too similar.`,
      'Raise -p, ask for fewer parts, or give more varied sequences.',
    );
  }
  const missed = parts.filter(
    ({ share }, i) => Math.abs(sizes[i] - share * used) > Math.max(1, 0.01 * used),
  );
  if (missed.length) {
    context.warn(
      `The families cannot be divided as you asked. The size of ${list(missed.map(({ name }) => name))} differs by more than one percentage point.`,
    );
  }
}

export async function runSplit(
  input: Sequences,
  options: SplitOptions,
  context: RunContext,
): Promise<ToolResult> {
  const own = input.sequences;
  const labels = await findLabels(own, options, context);
  const strata = assignStrata(labels ?? own.map(() => undefined));
  const all = own.concat(
    options.exclude === undefined ? [] : await loadSequences(options.exclude, context),
  );
  const { criterion, rule } = await criterionFor(all, options, context);
  const comparing = phase(context, 0, 0.9);
  const { records, edges, excluded } = await exclusiveGraph(all, own.length, criterion, comparing);
  if (!records.length)
    throw new InputError(
      `Every sequence is similar to one of ${options.exclude}.`,
      'Raise -p, or exclude fewer sequences.',
    );

  const parts = planParts(options);
  const placed = splitGraph(
    buildAdjacency(records.length, edges.a, edges.b),
    {
      shares: parts.map(({ share }) => share),
      strata: records.map((copies) => copies.map((record) => strata.of[record])),
      seed: options.seed,
    },
    phase(context, 0.9, 1).progress,
  );
  const partByRecord = own.map(() => LEFT_OUT);
  records.forEach((copies, v) => copies.forEach((record) => (partByRecord[record] = placed[v])));
  const marked = own.map((sequence, record) =>
    withProperties(sequence, { [PART]: parts[partByRecord[record]]?.name ?? '' }),
  );
  const members = parts.map((_, part) =>
    marked.filter((_, record) => partByRecord[record] === part),
  );
  const sizes = members.map(({ length }) => length);
  checkSizes(parts, sizes, context);

  const removals = own.flatMap((sequence, record): Removal[] => {
    if (partByRecord[record] !== LEFT_OUT) return [];
    const like = excluded.get(record);
    if (like) return [toRemoval(sequence, like, all, options.exclude)];
    return [{ sequence, reason: 'similar to sequences of more than one part' }];
  });
  const bridging = removals.length - excluded.size;
  if (bridging)
    context.warn(
      `Left out ${count(bridging, 'sequence')} to divide a family that is too large for any part. LeftOut.tsv lists them.`,
    );
  const value = sequencesData(marked.filter((_, record) => partByRecord[record] !== LEFT_OUT));
  const shares = parts.map(
    ({ name }, i) =>
      `${name} ${sizes[i]} (${((100 * sizes[i]) / value.sequences.length).toFixed(1)}%)`,
  );
  return {
    value,
    method: `Split by connected components of the similarity graph${bridging ? ', cut at a small vertex separator' : ''}`,
    notes: [
      `The parts are ${list(shares)}, with no similar pair across parts.`,
      ...(options.exclude === undefined
        ? []
        : [
            `Excluded ${count(excluded.size, 'sequence')} for being similar to those of ${options.exclude}.`,
          ]),
      rule,
    ],
    sides: [
      ...parts.map(({ name }, i) => ({ name: `${name}.fasta`, value: sequencesData(members[i]) })),
      { name: 'LeftOut.tsv', value: reasonsTable(removals) },
      ...(labels
        ? [{ name: 'Balance.tsv', value: balanceTable(strata, parts, partByRecord) }]
        : []),
    ],
    presentation: { ...presentAs('summary', value, context.warn), fallback: true },
  };
}
