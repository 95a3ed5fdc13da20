import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import type { RemoteResult } from '../../model/remote';
import type { Sequence } from '../../model/sequence';
import { list, listIds } from '../../model/words';

export const DISPATCHER = 'Madeira F et al. (2024) Nucleic Acids Res 52:W521-W525.';

/** Names and descriptions stay on this computer. */
export function toAnonymousFasta(sequences: readonly Sequence[]): string {
  const empty = sequences.filter(({ residues }) => !residues);
  if (empty.length)
    throw new InputError(`No residues are given for ${listIds(empty)}.`, 'Remove them.');
  return sequences.map(({ residues }, i) => `>s${i + 1}\n${residues}\n`).join('');
}

/** A failed job is a warning, unless all of them failed. */
export function reportFailures(
  results: readonly RemoteResult[],
  inputs: readonly { id: string }[],
  warn: Warn,
): void {
  const failed = results.flatMap(({ id, text }, i) =>
    text === undefined ? [`${inputs[i].id} (job ${id})`] : [],
  );
  if (!failed.length) return;
  const message = `EBI gave no result for ${list(failed)}.`;
  if (failed.length === results.length)
    throw new InputError(message, 'Check the input, or try again later.');
  warn(message);
}

export const jobsNote = (results: readonly RemoteResult[]): string =>
  `Ran at EBI as ${listIds(results, 'and', 5)}.`;

export function unreadable(id: string, fault: string): InputError {
  return new InputError(
    `The result of job ${id} ${fault}.`,
    'Try again later, or run without -remote.',
  );
}
