import type { Alignment } from '../../model/alignment';
import type { Sequences } from '../../model/data';
import {
  groupProteins,
  hasCoordinates,
  listChains,
  type Chain,
  type Conformation,
  type Structure,
  type Structures,
} from '../../model/structure';
import type { Settings } from '../settings';

/** The kinds that can carry coordinates. */
export type Spatial = Structures | Alignment | Sequences;

/** The value of `model` that shows them all. */
export const ALL_MODELS = 0;

/** The settings that decide which atoms are in a scene. */
export type Choice = Partial<Pick<Settings<'structure'>, 'structure' | 'model' | 'water'>>;

export function structuresIn(data: Spatial): Structure[] {
  if (data.kind === 'structures') return data.structures;
  return groupProteins(data.sequences.filter(hasCoordinates));
}

export function chosenStructures(data: Spatial, { structure = 0 }: Choice): Structure[] {
  const all = structuresIn(data);
  return all[structure - 1] ? [all[structure - 1]] : all;
}

export function modelCount(structures: readonly Structure[]): number {
  return structures
    .flatMap(listChains)
    .reduce((most, { models }) => Math.max(most, models.length), 1);
}

/** A chain with one model, such as a crystal structure beside an NMR ensemble, is always shown. */
export function pickModel({ models }: Chain, index: number): Conformation | undefined {
  return models.length === 1 ? models[0] : models[index];
}

/** The models that a choice shows of a structure, from 0. */
export function chosenModels(structure: Structure, { model = 1 }: Choice): number[] {
  const models = modelCount([structure]);
  if (model === ALL_MODELS) return [...Array(models).keys()];
  return models === 1 ? [0] : model <= models ? [model - 1] : [];
}

/** Each structure's code, numbered where several share one. */
export function structureNames(structures: readonly Structure[]): string[] {
  const codes = structures.map(({ entry, proteins, others }) =>
    proteins.length === 1 && !others.length ? proteins[0].id : entry.code,
  );
  const repeated = new Set(codes).size < codes.length;
  return codes.map((code, i) => (repeated ? `${code} (${i + 1})` : code));
}

/** A remark for structures that all still lie where their own files put them. */
export function describeFrames(structures: readonly Structure[]): string {
  const apart =
    structures.every(({ entry }) => !entry.frame) &&
    new Set(structures.map(({ entry }) => `${entry.code} ${entry.checksum}`)).size > 1;
  return apart
    ? 'These structures are not superposed: each has the coordinates of its own file. To superpose them, run structalign | fit.'
    : '';
}
