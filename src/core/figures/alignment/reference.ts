import { findByName } from '../../model/lookup';
import type { Sequence } from '../../model/sequence';

export function agreementRule(reference: string): string {
  return `Coverage (cov) is the per cent of ${reference}'s residues that are aligned to a residue; identity (id) is the per cent of those pairs that are identical. X matches nothing.`;
}

/** One decimal, but 100.0 only for what is complete. */
export function formatPercent(value: number): string {
  if (Number.isNaN(value)) return '–';
  return (value < 100 ? Math.min(value, 99.9) : value).toFixed(1);
}

/** The row that the setting `ref` stands for; the first if there is none. */
export function findReference(sequences: readonly Sequence[], ref = ''): number {
  const names = sequences.map(({ id }) => id);
  return ref ? Math.max(0, findByName(names, ref)) : 0;
}
