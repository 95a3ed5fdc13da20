/** What is checked before a tool runs, so that a refusal comes at once and not after an hour. */
import type { Warn } from '../model/context';
import { isKind, type Data } from '../model/data';
import { InputError } from '../model/errors';
import { isNucleic } from '../model/nucleic';
import type { Size } from '../model/size';
import { count, list } from '../model/words';
import type { Limits, Tool } from './tool';

const MEASURES: Record<keyof Limits, { words: (n: number) => string; hint: string }> = {
  sequences: {
    words: (n) => count(n, 'sequence'),
    hint: 'Make the set smaller first, with leaf, cdhit or filter, or run it in parts.',
  },
  longest: {
    words: (n) => `a sequence of ${count(n, 'residue')}`,
    hint: 'Leave out the longest with filter -max, or give its domains as name/first-last.',
  },
  residues: {
    words: (n) => `${count(n, 'residue')} in all`,
    hint: 'Run it on parts of the input.',
  },
  cells: {
    words: (n) => `${count(n, 'cell')} (rows times columns)`,
    hint: 'Give fewer sequences, or remove the columns that are mostly gaps with trim.',
  },
};

const listLimits = (tool: Tool): [keyof Limits, number][] =>
  Object.entries(tool.limits ?? {}) as [keyof Limits, number][];

/** `5,000 sequences`, `a sequence of 40,000 residues`. */
export function describeLimits(tool: Tool): string[] {
  return listLimits(tool).map(([measure, most]) => MEASURES[measure].words(most));
}

/** The job that gathers a step's chunks on a cluster has four times a tab's memory. */
const CLUSTER_SCALE = 4;

export function checkLimits(tool: Tool, size: Size, inChunks = false): void {
  const found = { ...size, cells: size.sequences * size.columns };
  for (const [measure, limit] of listLimits(tool)) {
    const scaled = inChunks && measure !== 'longest';
    const most = scaled ? CLUSTER_SCALE * limit : limit;
    if (found[measure] <= most) continue;
    const { words, hint } = MEASURES[measure];
    throw new InputError(
      `The limit of ${tool.name} is ${words(most)}, but its input has ${words(found[measure])}.`,
      scaled ? 'Run the workflow on parts of the input.' : hint,
    );
  }
}

/** Bases are amino acids' letters too, so a tool for proteins would give a result without meaning. */
export function checkForDna(tool: Tool, data: Data, warn: Warn): void {
  if (tool.acceptsDna || !isKind(data, 'sequences', 'alignment')) return;
  const nucleic = data.sequences.filter(({ residues }) => isNucleic(residues)).map(({ id }) => id);
  if (!nucleic.length) return;
  const found = `${list(nucleic, 'and', 4)} ${nucleic.length > 1 ? 'are' : 'is'} DNA or RNA`;
  if (nucleic.length < data.sequences.length) {
    warn(`${found}, but was treated as protein like the rest. To get the protein, use translate.`);
    return;
  }
  throw new InputError(
    `${found}, and ${tool.name} is for proteins.`,
    `Put translate before it: translate | ${tool.name}.`,
    { remedy: 'translate' },
  );
}
