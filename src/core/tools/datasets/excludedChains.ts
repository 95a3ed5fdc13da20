/** Finds the chains that -exclude_chains names. */
import { bareSequence } from '../../methods/dataset/clusters';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import { listRecordSets } from '../../model/identity';
import type { Sequence } from '../../model/sequence';
import type { KeptEntry } from './resume';

/** `1A2B-A` or `1a2bA`: every chain of the input that has this name, or else that of the PDB. */
export async function findExcludedChains(
  name: string,
  entries: readonly KeptEntry[],
  context: RunContext,
): Promise<Sequence[]> {
  const own = entries
    .filter(({ code }) => name.toLowerCase().startsWith(code.toLowerCase()))
    .flatMap(({ code, chains }) =>
      chains.filter(([id]) => id === name.slice(code.length).replace(/^[-_]/, '')),
    );
  if (own.length) return own.map(([, residues]) => bareSequence(residues, name));
  const reasons: string[] = [];
  const asked = name.replace(/^(\d\w{3})-/, (_, code: string) => code.toLowerCase());
  const [part] = await context.resources.entries([asked], (text) => void reasons.push(text));
  const found = part ? listRecordSets(part).flat() : [];
  if (found.length === 1) return [bareSequence(found[0].residues, name)];
  const message = `-exclude_chains names ${name}, which is not one chain of the input or of the PDB.`;
  throw new InputError(
    [message, ...reasons].join(' '),
    'Write the entry and the author’s chain id, as in 1A2B-A, or give the sequence as -exclude_chains_file.',
  );
}
