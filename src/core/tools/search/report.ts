import { sum } from '../../model/collections';
import { holdsProteinLetters } from '../../methods/translation/translate';
import type { RunContext, Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Hits } from '../../model/hits';
import type { Library } from '../../model/library';
import { isMostlyBases, isNucleic } from '../../model/nucleic';
import { decode } from '../../model/residues';
import type { Sequence } from '../../model/sequence';
import { sizeOfSequences } from '../../model/size';
import { count, listIds } from '../../model/words';
import { loadLibrary } from '../sources';

const isProtein = (residues: string): boolean =>
  holdsProteinLetters(residues) && !isMostlyBases(residues);

export function checkQueries(queries: readonly Sequence[], dna: boolean): void {
  const names = (test: (residues: string) => boolean): string =>
    listIds(queries.filter(({ residues }) => test(residues)));
  const empty = names((residues) => !residues);
  if (empty) {
    throw new InputError(`No residues are given for ${empty}.`, 'Give whole sequences as queries.');
  }
  const wrong = dna && names(isProtein);
  if (wrong) {
    throw new InputError(
      `This search needs DNA as its query, but these are proteins: ${wrong}.`,
      'For a protein query use search or fasta36, or tfastx against DNA.',
    );
  }
}

/** Loads a library, and judges by its first residues whether it holds DNA or proteins. */
export async function openLibrary(
  source: string,
  dna: boolean,
  context: RunContext,
): Promise<Library> {
  const library = await loadLibrary(source, context);
  const { name, residues } = library.info;
  if (!residues)
    throw new InputError(`The library ${name} is empty.`, 'Choose another library with -d.');
  const start = decode((await library.chunk(0)).codes.subarray(0, 10_000));
  if (dna && isProtein(start)) {
    throw new InputError(
      `This search needs a library of DNA, but ${name} holds proteins.`,
      'Choose a DNA library with -d, or use fasta36.',
    );
  }
  if (!dna && isNucleic(start)) {
    context.warn(`${name} looks like DNA, but is searched as protein. For DNA, use tfastx.`);
  }
  return library;
}

/** The pairs of a query's letter with one of the library. A search's time grows with them. */
export function countCells(queries: readonly Sequence[], { info }: Library): number {
  return sizeOfSequences(queries).residues * info.residues;
}

export function describeLibrary({ info }: Library): string {
  const size = `${count(info.sequences, 'sequence')}, ${count(info.residues, 'residue')}`;
  return `${[info.name, info.release].filter(Boolean).join(' ')} (${size})`;
}

/** `beyondLimit` has, for each query, the hits that the option `limit` cut off. */
export function hitNotes(
  { queries, hits }: Hits,
  beyondLimit: readonly number[],
  limit: string,
  warn: Warn,
): string[] {
  const cut = sum(beyondLimit);
  if (cut) warn(`Left out ${count(cut, 'weaker hit')}. Raise -${limit} to see them.`);
  const answered = new Set(hits.map(({ query }) => query));
  const unanswered = queries.filter((_, i) => !answered.has(i));
  const strong = hits.filter(({ evalue }) => evalue <= 0.001).length;
  return [
    ...(hits.length ? [`Found ${count(hits.length, 'hit')}, ${strong} with E ≤ 0.001.`] : []),
    ...(unanswered.length ? [`No hit was found for ${listIds(unanswered)}.`] : []),
  ];
}
