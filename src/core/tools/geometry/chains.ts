/** What the tools that measure coordinates check and say of a chain. */
import { extractBackbone, isComplete, type Backbone } from '../../methods/structure/backbone';
import type { Warn } from '../../model/context';
import type { Cell, Table } from '../../model/data';
import { InputError } from '../../model/errors';
import { getRange, type Track } from '../../model/sequence';
import type { Chain, Protein, Residue } from '../../model/structure';
import { count, list } from '../../model/words';

/** A segment is measured where it lies, within its whole chain. */
export function wholeBackbone({ id, chain }: Protein): Backbone {
  return extractBackbone({ id, description: '', residues: chain.sequence, chain });
}

/** A segment's part of a track along its whole chain. */
export function sliceTrack<T extends Track>(protein: Protein, track: T): T {
  const { first, last } = getRange(protein);
  return track.slice(first - 1, last) as T;
}

/** The author's number with its insertion code. */
export function formatNumber({ number, insertion }: Residue): number | string {
  return insertion ? `${number}${insertion}` : number;
}

export const buildTable = (columns: string[], rows: Cell[][]): Table => ({
  kind: 'table',
  columns,
  rows,
});

/** Matter puts about four atoms in a cube of this side, in Å, and never the limit. */
const CUBE = 4;
const MOST_ATOMS_IN_CUBE = 100;

/** Atoms in one heap are a file's placeholders. Measuring them would take for ever and mean nothing. */
function checkSpread({ entry, id, models }: Chain): void {
  const { xyz } = models[0].atoms;
  const cubes = new Map<number, number>();
  for (let at = 0; at < xyz.length; at += 3) {
    let key = 0;
    for (let axis = 0; axis < 3; axis++)
      key = (key << 10) | (Math.floor(xyz[at + axis] / CUBE) & 1023);
    const atoms = (cubes.get(key) ?? 0) + 1;
    cubes.set(key, atoms);
    if (atoms <= MOST_ATOMS_IN_CUBE) continue;
    throw new InputError(
      `Over ${MOST_ATOMS_IN_CUBE} atoms of ${entry.code}${id} lie within ${CUBE} Å, which no molecule allows.`,
      'Take out atoms that only hold a place (often at 0, 0, 0), and see that lengths are in ångströms.',
    );
  }
}

/** A chain with only the model that is to be measured, counted from 1. */
export function chainInModel(chain: Chain, model: number): Chain {
  const { entry, id, models } = chain;
  if (model > models.length) {
    throw new InputError(
      `${entry.code}${id} has ${count(models.length, 'model')}, so there is no model ${model}.`,
      `Give -model a number up to ${models.length}.`,
    );
  }
  const own = { ...chain, models: [models[model - 1]] };
  checkSpread(own);
  return own;
}

export function modelNotes(proteins: readonly Protein[], model: number): string[] {
  const ensembles = proteins
    .filter(({ chain }) => chain.models.length > 1)
    .map(({ chain }) => `${chain.entry.code} (of ${chain.models.length})`);
  const names = list([...new Set(ensembles)], 'and', 5);
  return names ? [`Used model ${model} of ${names}; -model chooses another.`] : [];
}

/** Whether a chain is more than a trace of CA atoms. */
export function hasMainChain(protein: Protein): boolean {
  const backbone = wholeBackbone(protein);
  return backbone.linked.some((_, i) => isComplete(backbone, i));
}

/** Those with a main chain. The others get a warning, or an error if they are all there is. */
export function withMainChain(proteins: readonly Protein[], warn: Warn): Set<Protein> {
  const usable = new Set(proteins.filter(hasMainChain));
  const traces = proteins.filter((protein) => !usable.has(protein)).map(({ id }) => id);
  const fault = `This needs the atoms N, CA, C and O, but no residue of ${list(traces, 'or', 5)} has them all.`;
  if (!usable.size) {
    throw new InputError(
      fault,
      'Give a structure with a whole main chain. On CA atoms alone, contacts -atoms ca and structalign work.',
    );
  }
  if (traces.length) warn(`${fault} Such chains get no values.`);
  return usable;
}
