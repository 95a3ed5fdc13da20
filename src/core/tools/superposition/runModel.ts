import {
  completeModel,
  toConformation,
  type ModelFaults,
} from '../../methods/modelling/buildModel';
import { copyTemplate, ORIGINS, type Draft, type Origin } from '../../methods/modelling/draft';
import type { LoopLimits, Omission } from '../../methods/modelling/loops';
import { GROSS_CLASH } from '../../methods/modelling/relax';
import { countAligned, countIdentities } from '../../methods/structure/chainMatch';
import { SIDE_CHAIN_ATOMS } from '../../methods/structure/sideChains';
import { restoreWholeRows } from '../../methods/superposition/thinnedRows';
import { FEWEST_POINTS } from '../../methods/superposition/trace';
import type { Alignment } from '../../model/alignment';
import { phase, type RunContext, type Warn } from '../../model/context';
import { tableData, type Cell, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { inheritIdentity } from '../../model/identity';
import type { ToolResult } from '../../model/output';
import { getRange } from '../../model/sequence';
import type { Entry, Protein, Structures } from '../../model/structure';
import { count, list } from '../../model/words';
import { round } from '../primary/report';
import { noteEnsembles, separateStructures } from './locate';
import { planModels, type Task } from './templates';

interface Options extends LoopLimits {
  template?: string;
}

interface Model extends Task, ModelFaults {
  draft: Draft;
  /** In per cent of the aligned residues. */
  identity: number;
}

/** Below this identity, in per cent, alignments by sequence are often wrong. */
const DOUBTFUL_IDENTITY = 30;

const BASIS_WORDS: Record<Task['basis'], string> = {
  input: 'the given alignment',
  align: 'a pairwise alignment by Patina align',
  search: 'the alignment of the search for the closest known structure',
};

const OMISSION_WORDS: Record<Omission['reason'], string> = {
  'long tail': 'longer than -tail',
  'long loop': 'longer than -loop',
  unclosed: 'the chain cannot be closed there',
};

const tally = ({ origins }: Draft, origin: Origin): number =>
  origins.filter((own) => own === origin).length;

function buildProtein(model: Model): Protein {
  const { target, protein: template, draft } = model;
  const entry: Entry = {
    code: `${target.id.replace(/\W+/g, '_')}_model`,
    title: `Comparative model of ${target.id} on ${template.id}. B is 10 for copied residues, 30 for built side chains, 60 for adjusted and 90 for built main chain`,
    method: 'THEORETICAL MODEL',
    assemblies: [],
    frame: `modelled on ${template.id}`,
  };
  return {
    ...inheritIdentity(target),
    id: `${entry.code}A`,
    description: `Model of ${target.id} on ${template.id}`,
    residues: target.residues,
    // The tracks of a target with coordinates may be measurements of them, not of the model.
    tracks: {
      ...(!target.chain && target.tracks),
      'model.origin': draft.origins.map((origin) => ORIGINS[origin]).join(''),
    },
    properties: {
      'model.template': template.id,
      'model.identity': round(model.identity, 1),
      'model.built': tally(draft, 'built'),
      'model.omitted': tally(draft, 'leftOut'),
      'model.clashes': model.clashes.length,
    },
    chain: {
      entry,
      id: 'A',
      sequence: target.residues,
      models: [toConformation(draft, getRange(target).first)],
    },
  };
}

function warnOfFaults(
  { target, protein: template, identity, omissions, clashes }: Model,
  warn: Warn,
): void {
  const { first } = getRange(target);
  const say = (message: string): void => warn(`${target.id}: ${message}.`);
  if (identity < DOUBTFUL_IDENTITY) {
    say(
      `only ${identity.toFixed(0)}% of aligned residues are identical in ${template.id}, so the alignment and the model may be wrong`,
    );
  }
  const spans = omissions.map(
    ({ from, to, reason }) =>
      `${first + from}${to > from + 1 ? `-${first + to - 1}` : ''} (${OMISSION_WORDS[reason]})`,
  );
  if (spans.length) say(`the model leaves out ${list(spans)}`);
  const pairs = new Set(
    clashes.map((clash) => clash.map((i) => target.residues[i] + (first + i)).join('–')),
  );
  if (pairs.size) say(`atoms are still closer than ${GROSS_CLASH} Å in ${list([...pairs])}`);
  const unknown = new Set([...target.residues].filter((letter) => !SIDE_CHAIN_ATOMS[letter]));
  if (unknown.size) say(`no side chain is built for ${list([...unknown], 'or')}`);
}

function describeModel({ target, protein: template, identity, draft }: Model): string {
  return `${target.id} on ${template.id} (${identity.toFixed(0)}% identical): ${count(tally(draft, 'copied'), 'residue')} copied, ${tally(draft, 'sideChain')} with a new side chain, ${tally(draft, 'adjusted')} adjusted, ${tally(draft, 'built')} built and ${tally(draft, 'leftOut')} left out.`;
}

/** A row for each run of residues whose main chain is not the template's. */
function listChanges({ target, draft, omissions }: Model): Cell[][] {
  const { first } = getRange(target);
  const marks = draft.origins.map((origin) => ORIGINS[origin]).join('');
  return [...marks.matchAll(/A+|B+|-+/g)].map(({ index, 0: { length } }) => {
    const omission = omissions.find(({ from }) => from === index);
    const change = omission ? `left out: ${OMISSION_WORDS[omission.reason]}` : draft.origins[index];
    return [target.id, first + index, first + index + length - 1, change];
  });
}

export async function runModel(
  input: Alignment | Sequences,
  options: Options,
  context: RunContext,
): Promise<ToolResult<Structures>> {
  const notes: string[] = [];
  const whole = input.kind === 'alignment' ? restoreWholeRows(input) : input;
  const tasks = await planModels(whole, options.template, { ...phase(context, 0, 0.1), notes });
  const templates = tasks.map(({ protein }) => protein);
  noteEnsembles(templates, notes);
  const failed: string[] = [];
  const models = tasks.flatMap((task, k): Model[] => {
    const { target, protein: template, residueMap } = task;
    const draft = copyTemplate(target.residues, template, residueMap);
    if (draft.residues.filter(Boolean).length < FEWEST_POINTS) {
      failed.push(`${target.id} on ${template.id}`);
      return [];
    }
    const share = 0.9 / tasks.length;
    const { progress } = phase(context, 0.1 + share * k, 0.1 + share * (k + 1));
    const identity = (100 * countIdentities(target, task)) / countAligned(residueMap);
    return [{ ...task, draft, identity, ...completeModel(draft, options, progress) }];
  });
  const failure = `There is no model of ${list(failed, 'or')}: fewer than three aligned residues have N, CA and C in the template.`;
  if (!models.length)
    throw new InputError(failure, 'Check the alignment. A template needs more than CA atoms.');
  if (failed.length) context.warn(failure);
  for (const model of models) warnOfFaults(model, context.warn);
  const changes = tableData(['id', 'first', 'last', 'change'], models.flatMap(listChanges));
  const bases = new Set(models.map(({ basis }) => BASIS_WORDS[basis]));
  return {
    value: separateStructures(models.map(buildProtein)),
    method: `Patina model, comparative modelling on one template along ${list([...bases], 'or')}, with sampled loops and rotamers`,
    notes: [...notes, ...models.map(describeModel)],
    sides: [{ name: 'Changes.tsv', value: changes }],
  };
}
