/** Finds the alignment that `fit` follows, and the structure of each of its rows. */
import { alignSequences } from '../../methods/msa/alignSequences';
import { findRowChain } from '../../methods/structure/chainMatch';
import type { Alignment } from '../../model/alignment';
import { recordKey } from '../../model/identity';
import { hasCoordinates, listProteins, type Protein, type Structures } from '../../model/structure';
import { list, listIds } from '../../model/words';
import { loadAlignment } from '../alignment/runAlign';
import type { Closest } from '../coordinates/closest';
import { locate, tooFewStructures, type Noting } from './locate';

interface Rows {
  alignment: Alignment;
  found: Closest[];
  /** Where the alignment came from, unless it is the input. */
  origin?: string;
}

function matchRows(
  { sequences }: Alignment,
  proteins: readonly Protein[],
  context: Noting,
): Closest[] {
  const unused = new Set(proteins);
  const found = sequences.map((query, k): Closest => {
    context.progress(k / sequences.length);
    const hit = findRowChain(query, [...unused]);
    if (!hit) return { query, source: 'none', identity: 0, coverage: 0 };
    const { protein } = hit;
    unused.delete(protein);
    const isAmbiguous = [...unused].some(
      ({ id, residues }) => id === protein.id && residues === protein.residues,
    );
    if (isAmbiguous && recordKey(protein) !== recordKey(query)) {
      context.warn(
        `Several equal chains are called ${protein.id}, so they were matched with the rows in order.`,
      );
    }
    return { query, source: 'name', ...hit };
  });
  const renamed = found.flatMap(({ query, protein }) =>
    protein && protein.id !== query.id ? [`${query.id} is ${protein.id}`] : [],
  );
  const bare = found.filter(({ protein }) => !protein).map(({ query }) => query.id);
  if (renamed.length) context.notes.push(`The rows were matched by sequence: ${list(renamed)}.`);
  if (bare.length)
    context.warn(`Left out rows whose sequence is in none of the structures: ${list(bare)}.`);
  if (unused.size) context.warn(`Left out chains that are in no row: ${listIds(unused)}.`);
  return found;
}

export async function rowsToFit(
  input: Alignment | Structures,
  source: string | undefined,
  context: Noting,
): Promise<Rows> {
  const sequences = input.kind === 'structures' ? listProteins(input) : input.sequences;
  if (source !== undefined) {
    const alignment = await loadAlignment(source, context, '-alignment');
    const found = matchRows(alignment, sequences.filter(hasCoordinates), context);
    return { alignment, found, origin: `the alignment in ${source}` };
  }
  const found = await locate(sequences, context);
  if (input.kind === 'alignment') return { alignment: input, found };
  if (sequences.length < 2) throw tooFewStructures('fit', sequences, found);
  const texts = sequences.map(({ residues }) => residues);
  const { rows } = await alignSequences(texts, { strategy: 'auto' }, context);
  const origin = 'an alignment of the sequences by Patina align';
  return { alignment: { kind: 'alignment', sequences, rows }, found, origin };
}
