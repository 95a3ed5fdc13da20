/** How structalign, fit and model find the structures of their sequences, and report on them. */
import { groupBy } from '../../model/collections';
import type { RunContext, Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { segmentKey, separateRepeats } from '../../model/identity';
import type { Sequence } from '../../model/sequence';
import {
  groupProteins,
  structuresData,
  type Protein,
  type Structures,
} from '../../model/structure';
import { list, listIds } from '../../model/words';
import {
  describeClosest,
  findClosestStructures,
  type Closest,
  type Located,
} from '../coordinates/closest';

/** With the notes that the step's result will have. */
export type Noting = RunContext & { notes: string[] };

/** The structure of each sequence. What was looked up is a note, and a miss is a warning. */
export async function locate(sequences: readonly Sequence[], context: Noting): Promise<Closest[]> {
  const found = await findClosestStructures(sequences, context);
  for (const closest of found) {
    if (!closest.protein) context.warn(`${describeClosest(closest)} It is left out.`);
    else if (closest.source !== 'own') context.notes.push(describeClosest(closest));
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

/** A row's name as the input writes it, since -reference and -template take it in any case. */
export function matchCase(ids: readonly string[], name: string): string {
  if (ids.includes(name)) return name;
  return ids.find((id) => id.toLowerCase() === name.toLowerCase()) ?? name;
}

/** Tools use the first model of an ensemble. */
export function noteEnsembles(proteins: readonly Protein[], notes: string[]): void {
  const ids = new Set(proteins.flatMap(({ id, chain }) => (chain.models.length > 1 ? id : [])));
  if (ids.size) notes.push(`Only the first model of ${list([...ids])} was used.`);
}

/** Each chain as a structure, and a record, of its own. */
export function separateStructures(proteins: Protein[]): Structures {
  return structuresData(separateRepeats(proteins).flatMap((protein) => groupProteins([protein])));
}
