import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import { getOptionField, listFields } from '../../model/fields';
import { getName, listNames, type Mention } from '../../model/matching';
import type { Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { findMentioned, listMentions } from '../mentions';

/** What an option mentions: names that are typed out, or the records of an input, output or file. */
async function readMentions(
  text: string,
  known: ReadonlySet<string>,
  context: RunContext,
): Promise<Mention[]> {
  const typed = text.split(/[\s,]+/).filter(Boolean);
  const isSource = !typed.some((name) => known.has(name));
  const parts = isSource
    ? await context.resources.load(text, context.warn).catch(() => undefined)
    : undefined;
  const mentions = parts?.flatMap(listMentions);
  return mentions?.length ? mentions : typed;
}

export const namesIn = async (...option: Parameters<typeof readMentions>): Promise<string[]> =>
  (await readMentions(...option)).map(getName);

/** Tells which sequences `-keep` names. A name that fits none is an error. */
export async function namedToKeep(
  sequences: readonly Sequence[],
  keep: string | undefined,
  context: RunContext,
): Promise<(sequence: Sequence) => boolean> {
  if (keep === undefined) return () => false;
  const mentions = await readMentions(keep, new Set(sequences.flatMap(listNames)), context);
  const { isMentioned, missing } = findMentioned(sequences, mentions);
  if (missing.length) {
    throw new InputError(
      `-keep names ${list(missing)}, which the input does not have.`,
      'Write the ids as they are in the headers, and put quotes around several. You can also name an input or a file that lists them.',
    );
  }
  return isMentioned;
}

export function checkField(sequences: readonly Sequence[], option: string, name: string): void {
  const fields = ['length', ...listFields(sequences)];
  if (fields.includes(name)) return;
  throw new InputError(
    `-${option} names “${name}”, but these sequences have only ${list(fields)}.`,
    'Run the tool that computes it earlier in the macro, or give a table with a sequence column and that column.',
  );
}

/** How much each record is preferred. One without a number in the field comes last. */
export function rankPreference(
  sequences: readonly Sequence[],
  { prefer, lowest }: { prefer: string; lowest: boolean },
  context: RunContext,
): (record: number) => number {
  if (sequences.length) checkField(sequences, 'prefer', prefer);
  const merits = sequences.map((sequence) => {
    const value = Number(getOptionField(sequence, prefer));
    if (Number.isNaN(value)) return -Infinity;
    return lowest ? -value : value;
  });
  const lacking = merits.filter((merit) => merit === -Infinity).length;
  if (lacking)
    context.warn(
      `${count(lacking, 'sequence has', 'sequences have')} no number for ${prefer}. Such sequences are preferred least.`,
    );
  return (record) => merits[record] ?? -Infinity;
}
