import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import { annotationNames, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';

/** The names in an option: typed out, or those of an input, an output or a file. */
export async function namesIn(
  text: string,
  known: ReadonlySet<string>,
  context: RunContext,
): Promise<string[]> {
  const typed = text.split(/[\s,]+/).filter(Boolean);
  const isSource = !typed.some((name) => known.has(name));
  const parts = isSource
    ? await context.resources.load(text, context.warn).catch(() => undefined)
    : undefined;
  const names = parts?.flatMap((part) => {
    if (part.kind === 'names') return part.names;
    if (part.kind === 'table') return part.rows.map(([name]) => String(name).split(' ')[0]);
    return 'sequences' in part ? (part.sequences ?? []).map(({ id }) => id) : [];
  });
  return names?.length ? names : typed;
}

/** Tells the sequences that `-keep` names, by id or accession. A name that fits none is an error. */
export async function namedToKeep(
  sequences: readonly Sequence[],
  keep: string | undefined,
  context: RunContext,
): Promise<(sequence: Sequence) => boolean> {
  if (keep === undefined) return () => false;
  // `sp|P01133|EGF_HUMAN` also answers to `P01133` and `EGF_HUMAN`.
  const listNames = ({ id, accession }: Sequence): string[] => [
    id,
    accession ?? id,
    ...id.split('|').slice(1),
  ];
  const known = new Set(sequences.flatMap(listNames));
  const names = new Set(await namesIn(keep, known, context));
  const missing = [...names].filter((name) => !known.has(name));
  if (missing.length) {
    throw new InputError(
      `-keep names ${list(missing)}, which the input does not have.`,
      'Give ids as the headers spell them, in quotes if there are several, or an input or file that lists them.',
    );
  }
  return (sequence) => listNames(sequence).some((name) => names.has(name));
}

export function checkProperty(sequences: readonly Sequence[], option: string, name: string): void {
  const properties = annotationNames(sequences, 'properties');
  if (name === 'length' || properties.includes(name)) return;
  throw new InputError(
    `-${option} names “${name}”, but these sequences have only ${list(['length', ...properties])}.`,
    'Run the tool that computes it earlier in the macro, or give a table with a sequence column and that column.',
  );
}

export function getProperty(
  { residues, properties }: Sequence,
  name: string,
): string | number | undefined {
  return name === 'length' ? residues.length : properties?.[name];
}

/** How much each record is preferred. One that lacks the property comes last. */
export function rankPreference(
  sequences: readonly Sequence[],
  { prefer, lowest }: { prefer: string; lowest: boolean },
  context: RunContext,
): (record: number) => number {
  if (sequences.length) checkProperty(sequences, 'prefer', prefer);
  const merits = sequences.map((sequence) => {
    const value = getProperty(sequence, prefer);
    return typeof value === 'number' && !Number.isNaN(value)
      ? lowest
        ? -value
        : value
      : -Infinity;
  });
  const lacking = merits.filter((merit) => merit === -Infinity).length;
  if (lacking)
    context.warn(
      `${count(lacking, 'sequence has', 'sequences have')} no number for ${prefer}, and came last in preference.`,
    );
  return (record) => merits[record] ?? -Infinity;
}
