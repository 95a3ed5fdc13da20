/** What the three tools share in going from rows to structures. */
import type { Partners } from '../../methods/superposition/motion';
import { residueIndices } from '../../model/alignment';
import type { RunContext, Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Sequence } from '../../model/sequence';
import type { Protein } from '../../model/structure';
import { list } from '../../model/words';
import { closestStructures, describeClosest, type Closest } from '../coordinates/closest';

export type Located = Closest & { protein: Protein };

export const isLocated = (closest: Closest): closest is Located => !!closest.protein;

/** The structure of each sequence. `notes` gets what was looked up; a miss is a warning. */
export async function locate(
  sequences: readonly Sequence[],
  notes: string[],
  context: RunContext,
): Promise<Closest[]> {
  const found = await closestStructures(sequences, context);
  for (const closest of found) {
    if (!closest.protein) context.warn(`${describeClosest(closest)} It is left out.`);
    else if (closest.source !== 'own') notes.push(describeClosest(closest));
  }
  return found;
}

/** A score of 1 or an RMSD of 0 between two stand-ins says nothing of the sequences that they stand for. */
export function warnOfShared(located: readonly Located[], warn: Warn): void {
  const standIns = new Set(
    located.filter(({ source }) => source === 'search').map(({ protein }) => protein.id),
  );
  for (const id of standIns) {
    const sharing = located.filter(({ protein }) => protein.id === id).map(({ query }) => query.id);
    if (sharing.length > 1)
      warn(`${list(sharing)} share the structure ${id}, which is thus compared with itself.`);
  }
}

/** `usable` are the names of the chains that there are. A lone warning would be lost with the step. */
export function tooFewStructures(
  tool: string,
  usable: readonly string[],
  lacking: readonly string[],
): InputError {
  const found = usable.length ? `only ${list(usable)}` : 'none';
  const missing = lacking.length ? ` No structure was found for ${list(lacking, 'or')}.` : '';
  return new InputError(
    `${tool} needs two chains with coordinates, but has ${found}.${missing}`,
    'Give PDB or mmCIF files, or name entries, as in 2hhbA.',
  );
}

/** For each residue of a row, the index of the residue in the same column of another, or -1. */
export function partnersAlong(row: string, other: string): Partners {
  const own = residueIndices(row);
  return residueIndices(other).filter((_, column) => own[column] >= 0);
}

/** Follows one pairing, and then another. */
export const through = (first: Partners, second: ArrayLike<number>): Partners =>
  first.map((index) => (index < 0 ? -1 : second[index]));

export function countIdentities(a: Sequence, b: Sequence, partners: Partners): number {
  return partners.filter((j, i) => b.residues[j] === a.residues[i]).length;
}

/** A row stands for a structure if nearly all of the shorter of them is identical. */
export function isSameProtein(a: Sequence, b: Sequence, partners: Partners): boolean {
  return countIdentities(a, b, partners) >= 0.95 * Math.min(a.residues.length, b.residues.length);
}

export function rowNamed(sequences: readonly Sequence[], name: string): number {
  const exact = sequences.findIndex(({ id }) => id === name);
  return exact >= 0
    ? exact
    : sequences.findIndex(({ id }) => id.toLowerCase() === name.toLowerCase());
}

/** Tools use the first model of an ensemble. */
export function noteEnsembles(proteins: readonly Protein[], notes: string[]): void {
  const ids = new Set(proteins.filter(({ chain }) => chain.models.length > 1).map(({ id }) => id));
  if (ids.size) notes.push(`Of the several models of ${list([...ids])}, the first was used.`);
}

export const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));
