/** What the tools that measure coordinates check and say of a chain. */
import { checkCrowding } from '../../methods/structure/atomSet';
import { hasMainChain } from '../../methods/structure/backbone';
import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Chain, Protein } from '../../model/structure';
import { count, list } from '../../model/words';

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
  checkCrowding(own);
  return own;
}

export function modelNotes(proteins: readonly Protein[], model: number): string[] {
  const ensembles = proteins
    .filter(({ chain }) => chain.models.length > 1)
    .map(({ chain }) => `${chain.entry.code} (of ${chain.models.length})`);
  const names = list([...new Set(ensembles)], 'and', 5);
  return names ? [`Used model ${model} of ${names}; -model chooses another.`] : [];
}

/** Those with a main chain. The others get a warning, or an error if they are all there is. */
export function withMainChain(proteins: readonly Protein[], warn: Warn): Set<Protein> {
  const usable = new Set(proteins.filter(hasMainChain));
  const traces = proteins.filter((protein) => !usable.has(protein)).map(({ id }) => id);
  const fault = `This needs the atoms N, CA, C and O, but no residue of ${list(traces, 'or', 5)} has them all.`;
  if (!usable.size) {
    throw new InputError(
      fault,
      'Give a structure with a complete main chain. Only contacts -atoms ca and structalign work on CA atoms alone.',
    );
  }
  if (traces.length) warn(`${fault} Such chains get no values.`);
  return usable;
}
