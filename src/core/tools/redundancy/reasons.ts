import type { CullMethod } from '../../methods/cull/choose';
import type { Resemblance } from '../../methods/cull/resemblance';
import type { Cell, Table } from '../../model/data';
import type { Sequence } from '../../model/sequence';
import { count } from '../../model/words';

export const CULL_METHOD_NAMES: Record<CullMethod, string> = {
  largest: 'Maximum independent set by exact reductions, local search and branch and reduce',
  leaf: "Leaf's algorithm",
  greedy: 'Greedy choice in order of preference',
};

export function describeBound(
  kept: number,
  bound: number | undefined,
  noun: [string, string] = ['sequence', 'sequences'],
): string {
  if (bound === undefined) {
    return 'A very large family was culled in batches, without aligning all its pairs. No similar pair remains, but a larger set may exist.';
  }
  return kept === bound
    ? 'This is provably the largest set without a similar pair.'
    : `No set without a similar pair has more than ${count(bound, ...noun)}.`;
}

export interface Removal {
  sequence: Sequence;
  reason: string;
  like?: Omit<Resemblance, 'record'> & { sequence: Sequence };
}

/** A sequence that is like one of `all`: a kept one, or one of the second set that `source` names. */
export function toRemoval(
  sequence: Sequence,
  like: Resemblance,
  all: Sequence[],
  source?: string,
): Removal {
  const reason = source ? `similar to a sequence of ${source}` : 'similar to a kept sequence';
  return { sequence, reason, like: { ...like, sequence: all[like.record] } };
}

export const shown = (value: number | undefined, digits: number): Cell =>
  value === undefined || Number.isNaN(value) ? '' : Number(value.toPrecision(digits));

/** Why each sequence was removed: the one that it is similar to, or the filter that it failed. */
export function reasonsTable(removals: readonly Removal[]): Table {
  return {
    kind: 'table',
    columns: ['id', 'length', 'reason', 'resembles', 'identity', 'evalue'],
    rows: removals.map(({ sequence, reason, like }) => [
      sequence.id,
      sequence.residues.length,
      reason,
      like?.sequence.id ?? '',
      shown(like?.identity, 4),
      shown(like?.evalue, 2),
    ]),
  };
}
