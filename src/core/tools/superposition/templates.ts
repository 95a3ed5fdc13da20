/** Decides what `model` builds, on which template, and along which alignment. */
import { alignSequences } from '../../methods/msa/alignSequences';
import type { Partners } from '../../methods/superposition/motion';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import { isKind, KIND_NOUNS, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Sequence } from '../../model/sequence';
import { hasCoordinates, listProteins, type Protein } from '../../model/structure';
import { list } from '../../model/words';
import { closestStructures, describeClosest } from '../coordinates/closest';
import { loadSource } from '../sources';
import {
  countIdentities,
  isLocated,
  isSameProtein,
  locate,
  partnersAlong,
  rowNamed,
  through,
} from './rows';

export interface Task {
  target: Sequence;
  template: Protein;
  /** For each letter of the target, its index in the template, or -1. */
  partners: Partners;
  /** Where the alignment came from. */
  basis: 'input' | 'align' | 'search';
}

type Input = Alignment | Sequences;

interface Template {
  protein: Protein;
  /** The row of the input that stands for it, and the index in the protein of each letter there. */
  row?: { index: number; residueMap: Partners };
}

export const identitiesIn = ({ target, template, partners }: Task): number =>
  countIdentities(target, template, partners);

async function alignTo(target: Sequence, template: Protein, context: RunContext): Promise<Task> {
  const quiet = { ...context, progress: () => context.progress(0, 'Aligning') };
  const { rows } = await alignSequences(
    [target.residues, template.residues],
    { strategy: 'auto' },
    quiet,
  );
  return { target, template, partners: partnersAlong(rows[0], rows[1]), basis: 'align' };
}

const mostIdentical = (tasks: readonly Task[]): Task =>
  tasks.reduce((best, task) => (identitiesIn(task) > identitiesIn(best) ? task : best));

/** A structure from outside the input, with the row of the alignment that has its sequence. */
async function withOwnRow(protein: Protein, input: Input, context: RunContext): Promise<Template> {
  if (input.kind !== 'alignment' || input.rows.length < 2) return { protein };
  const tasks: Task[] = [];
  for (const sequence of input.sequences) tasks.push(await alignTo(sequence, protein, context));
  const best = mostIdentical(tasks);
  if (!isSameProtein(best.target, protein, best.partners)) return { protein };
  return { protein, row: { index: tasks.indexOf(best), residueMap: best.partners } };
}

async function namedTemplates(
  name: string,
  input: Input,
  notes: string[],
  context: RunContext,
): Promise<Template[]> {
  const index = rowNamed(input.sequences, name);
  const data = index < 0 ? await loadSource(name, context, ['structures']) : undefined;
  if (data && !isKind(data, 'structures', 'sequences', 'alignment')) {
    throw new InputError(
      `“${name}” holds ${KIND_NOUNS[data.kind]}, where -template needs a structure.`,
      'Name a PDB or mmCIF file, or an entry such as 2hhbB.',
    );
  }
  const given = !data
    ? [input.sequences[index]]
    : data.kind === 'structures'
      ? listProteins(data)
      : data.sequences;
  const found = (await locate(given, notes, context)).filter(isLocated);
  if (!found.length) {
    throw new InputError(
      `No protein structure was found for the template, ${name}.`,
      'Name a PDB or mmCIF file, or an entry such as 2hhbB.',
    );
  }
  if (!data)
    return [{ protein: found[0].protein, row: { index, residueMap: found[0].residueMap } }];
  const templates: Template[] = [];
  for (const { protein } of found) templates.push(await withOwnRow(protein, input, context));
  // Where the alignment holds one chain of a whole entry, that is the chain which is meant.
  const inAlignment = templates.filter(({ row }) => row);
  return inAlignment.length ? inAlignment : templates;
}

/** The rows that have coordinates, or that name a structure. If all do, the first. */
async function ownTemplates(
  { sequences }: Input,
  notes: string[],
  context: RunContext,
): Promise<Template[]> {
  const found = await closestStructures(sequences, context, { search: false });
  const own = found.filter(isLocated).filter(({ query }) => hasCoordinates(query));
  const located = own.length ? own : found.filter(isLocated);
  const chosen = located.length === found.length ? located.slice(0, 1) : located;
  notes.push(...chosen.filter(({ source }) => source !== 'own').map(describeClosest));
  return chosen.map((one) => ({
    protein: one.protein,
    row: { index: found.indexOf(one), residueMap: one.residueMap },
  }));
}

async function tasksBySearch(
  { sequences }: Input,
  notes: string[],
  context: RunContext,
): Promise<Task[]> {
  const found = (await locate(sequences, notes, context)).filter(isLocated);
  if (found.length) {
    return found.map(({ query, protein, residueMap }) => ({
      target: query,
      template: protein,
      partners: residueMap,
      basis: 'search',
    }));
  }
  throw new InputError(
    `No known structure is close enough to ${list(
      sequences.map(({ id }) => id),
      'or',
    )} to be a template.`,
    'Give a structure with -template, or import a larger pdb_seq library.',
  );
}

export async function planModels(
  input: Input,
  name: string | undefined,
  notes: string[],
  context: RunContext,
): Promise<Task[]> {
  const { sequences } = input;
  const empty = sequences.filter(({ residues }) => !residues).map(({ id }) => id);
  if (empty.length || !sequences.length) {
    throw new InputError(
      `There are no residues to model${empty.length ? ` in ${list(empty)}` : ''}.`,
      'Check the step before this one.',
    );
  }
  const templates = await (name === undefined
    ? ownTemplates(input, notes, context)
    : namedTemplates(name, input, notes, context));
  if (!templates.length) return tasksBySearch(input, notes, context);
  const rest = [...sequences.keys()].filter((k) => templates.every(({ row }) => row?.index !== k));
  const tasks: Task[] = [];
  // With no other row, a structure is its own template, and the model fills in what it lacks.
  for (const k of rest.length ? rest : sequences.keys()) {
    const target = sequences[k];
    const candidates: Task[] = [];
    for (const { protein: template, row } of templates) {
      const partners =
        row?.index === k
          ? row.residueMap
          : row &&
            input.kind === 'alignment' &&
            through(partnersAlong(input.rows[k], input.rows[row.index]), row.residueMap);
      candidates.push(
        partners
          ? { target, template, partners, basis: 'input' }
          : await alignTo(target, template, context),
      );
    }
    tasks.push(mostIdentical(candidates));
  }
  return tasks;
}
