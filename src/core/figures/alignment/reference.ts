import { InputError } from '../../model/errors';
import type { Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';

export function agreementRule(reference: string): string {
  return `Coverage (cov) is the per cent of ${reference}'s residues that face a residue; identity (id) is the per cent of those pairs that are identical.`;
}

/** One decimal, but 100.0 only for what is complete. */
export function formatPercent(value: number): string {
  if (Number.isNaN(value)) return '–';
  return (value < 100 ? Math.min(value, 99.9) : value).toFixed(1);
}

/** The row that a name or a number from 1 stands for; the first if none is given. */
export function referenceIndex(sequences: readonly Sequence[], name?: string): number {
  if (name === undefined) return 0;
  const named = sequences.findIndex(({ id }) => id === name);
  if (named >= 0) return named;
  if (/^\d+$/.test(name) && sequences[Number(name) - 1]) return Number(name) - 1;
  const names = sequences.map(({ id }) => id);
  throw new InputError(
    `None of the ${count(sequences.length, 'row')} is called or numbered “${name}”.`,
    `Give -ref a row's number or one of the names: ${list(names, 'or', 5)}.`,
  );
}
