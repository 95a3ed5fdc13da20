/** ProteinFlow's judgements of a biounit by the sequences of its chains. */
import { nearlyIdentical } from '../pairwise/editDistance';

export const BIOUNIT_TYPES = ['single chain', 'homomer', 'heteromer'] as const;
export type BiounitType = (typeof BIOUNIT_TYPES)[number];

/** Chains this alike count as copies of one protein. */
const HOMOMER_IDENTITY = 0.9;

export function classifyBiounit([first, ...others]: readonly string[]): BiounitType {
  if (!others.length) return 'single chain';
  const copies = others.every((other) => nearlyIdentical(first, other, HOMOMER_IDENTITY));
  return copies ? 'homomer' : 'heteromer';
}

/** Whether two biounits have as many chains, and each chain of either has its like in the other. */
export function areRedundant(
  a: readonly string[],
  b: readonly string[],
  identity: number,
): boolean {
  const covers = (own: readonly string[], others: readonly string[]): boolean =>
    own.every((chain) => others.some((other) => nearlyIdentical(chain, other, identity)));
  return a.length === b.length && covers(a, b) && covers(b, a);
}

export interface Completeness {
  observed: number;
  /** Before the first observed residue and after the last, as a share of the whole chain. */
  missingAtEnds: number;
  /** Between them, as a share of the stretch from the one to the other. */
  missingInMiddle: number;
}

/** `mask` has 1 for an observed residue, and at least one of them. */
export function measureCompleteness(mask: Uint8Array): Completeness {
  const observed = mask.reduce((sum, known) => sum + known, 0);
  const span = mask.lastIndexOf(1) - mask.indexOf(1) + 1;
  return {
    observed,
    missingAtEnds: (mask.length - span) / mask.length,
    missingInMiddle: (span - observed) / span,
  };
}
