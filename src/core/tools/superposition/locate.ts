/** How structalign, fit and model find the structures of their sequences, and report on them. */
import { groupBy } from '../../model/collections';
import type { RunContext, Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { segmentKey } from '../../model/identity';
import type { Sequence } from '../../model/sequence';
import type { Protein } from '../../model/structure';
import { list, listIds } from '../../model/words';
import {
  closestStructures,
  describeClosest,
  type Closest,
  type Located,
} from '../coordinates/closest';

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

/** A score of 1 or an RMSD of 0 says nothing about two sequences that were given one structure. */
export function warnOfShared(located: readonly Located[], warn: Warn): void {
  for (const sharing of groupBy(located, ({ protein }) => segmentKey(protein)).values()) {
    if (sharing.length < 2 || sharing.every(({ source }) => source !== 'search')) continue;
    const ids = listIds(sharing.map(({ query }) => query));
    warn(`${ids} share the structure ${sharing[0].protein.id}, so it is compared with itself.`);
  }
}

/** It repeats which sequences have no structure, since the warnings of a failed step are lost. */
export function tooFewStructures(
  tool: string,
  usable: readonly Sequence[],
  found: readonly Closest[],
): InputError {
  const lacking = found.flatMap(({ query, protein }) => (protein ? [] : query));
  const missing = lacking.length ? ` No structure was found for ${listIds(lacking, 'or')}.` : '';
  return new InputError(
    `${tool} needs two chains with coordinates, but has ${usable.length ? `only ${listIds(usable)}` : 'none'}.${missing}`,
    'Give PDB or mmCIF files, or name entries, as in 2hhbA.',
  );
}

/** The index of the row that an option names, or -1. Case counts only if it has to. */
export function findNamedRow(sequences: readonly Sequence[], name: string, warn: Warn): number {
  const exact = sequences.filter(({ id }) => id === name);
  const named = exact.length
    ? exact
    : sequences.filter(({ id }) => id.toLowerCase() === name.toLowerCase());
  if (named.length > 1)
    warn(`${named.length} rows are called ${name}. The first of them was used.`);
  return sequences.indexOf(named[0]);
}

/** Tools use the first model of an ensemble. */
export function noteEnsembles(proteins: readonly Protein[], notes: string[]): void {
  const ids = new Set(proteins.filter(({ chain }) => chain.models.length > 1).map(({ id }) => id));
  if (ids.size) notes.push(`Only the first model of ${list([...ids])} was used.`);
}
