/** What the inputs of the history refer to. */
import type { Data } from '../core/model/data';
import { getParts, type History, type InputInfo } from './records';
import { readHistory } from './rows';
import { readValue } from './values';

/** The inputs, and the rows whose outputs are there. */
export async function finishedHistory(): Promise<History> {
  const { inputs, rows } = await readHistory();
  return { inputs, rows: rows.filter((row) => row.result && !row.deleted) };
}

export function isIn({ inputs, rows }: History, label: string): boolean {
  return [...inputs, ...rows].some((each) => each.label === label);
}

/** The parts of an input that stand for something else. A large input of one kind has none. */
export async function referringParts({ label, kind }: InputInfo): Promise<Data[]> {
  if (kind && kind !== 'names' && kind !== 'files') return [];
  return getParts(await readValue(label));
}

export function namesIn(parts: readonly Data[]): string[] {
  return parts.flatMap((part) => (part.kind === 'names' ? part.names : []));
}

/** The labels among an input's names. Others that look like one are accessions, such as O43175. */
export async function labelsNamedIn(input: InputInfo, history: History): Promise<string[]> {
  return namesIn(await referringParts(input))
    .map((name) => name.toUpperCase())
    .filter((name) => isIn(history, name));
}
