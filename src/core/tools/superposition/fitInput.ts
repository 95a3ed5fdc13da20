/** Finds the alignment that `fit` follows, and the structure of each of its rows. */
import { alignSequences } from '../../methods/msa/alignSequences';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import type { Sequence } from '../../model/sequence';
import { hasCoordinates, listProteins, type Protein, type Structures } from '../../model/structure';
import { list } from '../../model/words';
import { loadAlignment } from '../alignment/runAlign';
import { likenessTo, type Closest } from '../coordinates/closest';
import { isSameProtein, locate, tooFewStructures, type Located } from './rows';

interface Rows {
  alignment: Alignment;
  found: Closest[];
  /** Where the alignment came from, unless it is the input. */
  origin?: string;
}

/** Chains of equal sequence are told apart by name, and failing that by their order. */
function chainFor(query: Sequence, proteins: readonly Protein[]): Located | undefined {
  const named = (name: string): boolean => query.id.toLowerCase().includes(name.toLowerCase());
  const tiers = [
    proteins.filter(({ id }) => query.id === id),
    proteins.filter(({ chain }) => named(chain.entry.code)),
    proteins.filter(({ residues }) => residues === query.residues),
    proteins,
  ];
  for (const tier of tiers) {
    const [best] = tier
      .map((protein) => ({ protein, ...likenessTo(query, protein) }))
      .filter(({ protein, residueMap }) => isSameProtein(query, protein, residueMap))
      .sort(
        (a, b) => b.score - a.score || Number(named(b.protein.id)) - Number(named(a.protein.id)),
      );
    if (best) return { query, source: 'name', ...best };
  }
  return undefined;
}

function matchRows(
  { sequences }: Alignment,
  proteins: readonly Protein[],
  notes: string[],
  context: RunContext,
): Closest[] {
  const unused = new Set(proteins);
  const found = sequences.map((query, k): Closest => {
    context.progress(k / sequences.length);
    const own = chainFor(query, [...unused]);
    if (own) unused.delete(own.protein);
    return own ?? { query, source: 'none', residueMap: new Int32Array(), identity: 0, coverage: 0 };
  });
  const renamed = found.flatMap(({ query, protein }) =>
    protein && protein.id !== query.id ? [`${query.id} is ${protein.id}`] : [],
  );
  const bare = found.filter(({ protein }) => !protein).map(({ query }) => query.id);
  if (renamed.length) notes.push(`Of the rows, ${list(renamed)}.`);
  if (bare.length)
    context.warn(`Left out rows whose sequence is in no structure given: ${list(bare)}.`);
  if (unused.size)
    context.warn(`Left out chains that are in no row: ${list([...unused].map(({ id }) => id))}.`);
  return found;
}

export async function rowsToFit(
  input: Alignment | Structures,
  source: string | undefined,
  notes: string[],
  context: RunContext,
): Promise<Rows> {
  const sequences = input.kind === 'structures' ? listProteins(input) : input.sequences;
  if (source !== undefined) {
    const alignment = await loadAlignment(source, context, '-alignment');
    const found = matchRows(alignment, sequences.filter(hasCoordinates), notes, context);
    return { alignment, found, origin: `the alignment in ${source}` };
  }
  const found = await locate(sequences, notes, context);
  if (input.kind === 'alignment') return { alignment: input, found };
  if (sequences.length < 2)
    throw tooFewStructures(
      'fit',
      sequences.map(({ id }) => id),
      [],
    );
  const { rows } = await alignSequences(
    sequences.map(({ residues }) => residues),
    { strategy: 'auto' },
    context,
  );
  const origin = 'an alignment of the sequences by Patina align';
  return { alignment: { kind: 'alignment', sequences, rows }, found, origin };
}
