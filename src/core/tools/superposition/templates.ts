/** Decides what `model` builds, on which template, and along which alignment. */
import { alignSequences } from '../../methods/msa/alignSequences';
import {
  countIdentities,
  isSameProtein,
  mapRowToRow,
  matchThroughRow,
  type ChainMatch,
} from '../../methods/structure/chainMatch';
import type { Alignment } from '../../model/alignment';
import { maxBy } from '../../model/collections';
import type { RunContext } from '../../model/context';
import type { Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { findByName, requireByName } from '../../model/lookup';
import type { Sequence } from '../../model/sequence';
import { hasCoordinates, type Protein } from '../../model/structure';
import { list, listIds } from '../../model/words';
import { describeClosest, findClosestStructures, isLocated } from '../coordinates/closest';
import { loadChains } from '../coordinates/namedChains';
import { locate, matchCase, type Noting } from './locate';

/** A target, matched with its template. */
export interface Task extends ChainMatch {
  target: Sequence;
  /** Where the alignment came from. */
  basis: 'input' | 'align' | 'search';
}

type Input = Alignment | Sequences;

/** `row` is the row of the input that it matches, if there is one. */
type Template = (ChainMatch & { row: number }) | { protein: Protein; row?: undefined };

async function alignTo(target: Sequence, protein: Protein, context: RunContext): Promise<Task> {
  const quiet = { ...context, progress: () => context.progress(0, 'Aligning') };
  const pair = [target.residues, protein.residues];
  const { rows } = await alignSequences(pair, { strategy: 'auto' }, quiet);
  return { target, protein, residueMap: mapRowToRow(rows[0], rows[1]), basis: 'align' };
}

function mostIdentical(tasks: readonly Task[]): Task {
  return maxBy(tasks, (task) => countIdentities(task.target, task));
}

/** A structure from outside the input, with the row of the alignment that has its sequence. */
async function withOwnRow(protein: Protein, input: Input, context: RunContext): Promise<Template> {
  if (input.kind !== 'alignment' || input.rows.length < 2) return { protein };
  const tasks: Task[] = [];
  for (const sequence of input.sequences) tasks.push(await alignTo(sequence, protein, context));
  const best = mostIdentical(tasks);
  return isSameProtein(best.target, best) ? { ...best, row: tasks.indexOf(best) } : { protein };
}

async function namedTemplates(name: string, input: Input, context: Noting): Promise<Template[]> {
  const ids = input.sequences.map(({ id }) => id);
  const row = matchCase(ids, name);
  const index = findByName(ids, row) < 0 ? -1 : requireByName(ids, row, '-template', context.warn);
  const given = index < 0 ? await loadChains(name, context) : [input.sequences[index]];
  const found = (await locate(given, context)).filter(isLocated);
  if (!found.length) {
    throw new InputError(
      `No protein structure was found for the template, ${name}.`,
      'Name a PDB or mmCIF file, or an entry such as 2hhbB.',
    );
  }
  if (index >= 0) return [{ ...found[0], row: index }];
  const templates: Template[] = [];
  for (const { protein } of found) templates.push(await withOwnRow(protein, input, context));
  // Where the alignment holds one chain of a whole entry, that is the chain which is meant.
  const inAlignment = templates.filter(({ row }) => row !== undefined);
  return inAlignment.length ? inAlignment : templates;
}

/** The rows that have coordinates, or that name a structure. If all do, the first. */
async function ownTemplates({ sequences }: Input, context: Noting): Promise<Template[]> {
  const found = await findClosestStructures(sequences, context, { search: false });
  const own = found.filter(isLocated).filter(({ query }) => hasCoordinates(query));
  const located = own.length ? own : found.filter(isLocated);
  const chosen = located.length === found.length ? located.slice(0, 1) : located;
  context.notes.push(...chosen.filter(({ source }) => source !== 'own').map(describeClosest));
  return chosen.map((one) => ({ ...one, row: found.indexOf(one) }));
}

async function tasksBySearch({ sequences }: Input, context: Noting): Promise<Task[]> {
  const found = (await locate(sequences, context)).filter(isLocated);
  if (found.length) return found.map((one) => ({ ...one, target: one.query, basis: 'search' }));
  throw new InputError(
    `No known structure is close enough to ${listIds(sequences, 'or')} to be a template.`,
    'Give a structure with -template, or import a larger pdb_seq library.',
  );
}

export async function planModels(
  input: Input,
  name: string | undefined,
  context: Noting,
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
    ? ownTemplates(input, context)
    : namedTemplates(name, input, context));
  if (!templates.length) return tasksBySearch(input, context);
  const rest = [...sequences.keys()].filter((k) => templates.every(({ row }) => row !== k));
  const tasks: Task[] = [];
  // With no other row, a structure is its own template, and the model fills in what it lacks.
  for (const k of rest.length ? rest : sequences.keys()) {
    const target = sequences[k];
    const candidates: Task[] = [];
    for (const template of templates) {
      const match =
        template.row === k
          ? template
          : template.row !== undefined &&
            input.kind === 'alignment' &&
            matchThroughRow(input.rows[k], input.rows[template.row], template);
      candidates.push(
        match
          ? { ...match, target, basis: 'input' }
          : await alignTo(target, template.protein, context),
      );
    }
    tasks.push(mostIdentical(candidates));
  }
  return tasks;
}
