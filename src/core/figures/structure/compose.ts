/** Makes the scene of some structures. In the page this runs in a worker. */
import { summariseColumns } from '../../methods/columns/summary';
import { extractBackbone } from '../../methods/structure/backbone';
import { findCovalentBonds } from '../../methods/structure/bonds';
import { assignDssp } from '../../methods/structure/dssp';
import { alignToPrincipalAxes } from '../../methods/structure/principalAxes';
import { pointAt, squaredDistance, type Vector } from '../../methods/structure/vector';
import { GAP, type Alignment } from '../../model/alignment';
import { InputError } from '../../model/errors';
import { getRange, mapTracks, withTracks, type Sequence } from '../../model/sequence';
import {
  atomIndex,
  hasCoordinates,
  listChains,
  type Chain,
  type Conformation,
  type Protein,
  type Residue,
  type Structure,
} from '../../model/structure';
import { count, list } from '../../model/words';
import { round } from '../surface';
import {
  chosenModels,
  chosenStructures,
  pickModel,
  structureNames,
  type Choice,
  type Spatial,
} from './choose';
import type { Scene, SceneResidue } from './scene';

/** In one picture. The browser builds its shapes on the page's own thread. */
export const MOST_ATOMS = 400_000;

/** Between the guide atoms of neighbours, in ångströms. */
const LONGEST_STEP = { amino: 4.3, nucleotide: 8 };
const CARTOON_STATES: Record<string, SceneResidue['ss']> = { H: 'H', G: 'H', I: 'H', E: 'E' };

const isHeavy = (element: string): boolean => element !== 'H' && element !== 'D';

/** Counts every atom of the chosen models, which is quick, before any is copied. */
function checkAtomCount(data: Spatial, choice: Choice): void {
  let atoms = 0;
  for (const structure of chosenStructures(data, choice)) {
    for (const model of chosenModels(structure, choice)) {
      for (const chain of listChains(structure))
        atoms += pickModel(chain, model)?.atoms.names.length ?? 0;
    }
  }
  if (atoms <= MOST_ATOMS) return;
  throw new InputError(
    `The limit of one picture is ${count(MOST_ATOMS, 'atom')}, but this one would have ${count(atoms, 'atom')}.`,
    'Show one structure or one model at a time, or name the chains that you need.',
  );
}

/** A segment is shown without the rest of its chain, and so without the chain's ligands. */
function residuesShown(
  model: Conformation,
  protein: Protein | undefined,
  water = false,
): Residue[] {
  const kept = model.residues.filter(({ type }) => water || type !== 'water');
  if (!protein || protein.residues.length === protein.chain.sequence.length) return kept;
  const { first, last } = getRange(protein);
  return kept.filter(({ position = -1 }) => position >= first - 1 && position < last);
}

function addResidue(
  { atoms, residues, chains }: Scene,
  source: Conformation['atoms'],
  residue: Residue,
  place: Pick<SceneResidue, 'letter' | 'ss'>,
): void {
  const { type } = residue;
  const from = atoms.names.length;
  let bFactors = 0;
  for (let atom = residue.from; atom < residue.to; atom++) {
    if (!isHeavy(source.elements[atom])) continue;
    atoms.names.push(source.names[atom]);
    atoms.elements.push(source.elements[atom]);
    atoms.xyz.push(...pointAt(source.xyz, atom));
    bFactors += source.bFactors[atom];
  }
  const to = atoms.names.length;
  if (to === from) return;
  const polymer = type === 'amino' || type === 'nucleotide';
  const at = polymer ? atoms.names.slice(from).indexOf(type === 'amino' ? 'CA' : 'P') : -1;
  const [guide, chain, before] = [at < 0 ? -1 : from + at, chains.length - 1, residues.at(-1)];
  const linked =
    polymer &&
    before?.chain === chain &&
    before.type === type &&
    Math.min(guide, before.guide) >= 0 &&
    squaredDistance(atoms.xyz, guide, atoms.xyz, before.guide) <= LONGEST_STEP[type] ** 2;
  const label = `${residue.name} ${residue.number}${residue.insertion}`;
  const bFactor = Math.round((100 * bFactors) / (to - from)) / 100;
  residues.push({ label, type, from, to, chain, guide, linked, bFactor, ...place });
}

function isSparse({ atoms, residues }: Conformation): boolean {
  const polymer = residues.filter(({ type }) => type === 'amino' || type === 'nucleotide');
  const full = polymer.filter(
    (residue) => atomIndex(atoms, residue, residue.type === 'amino' ? 'O' : "C5'") >= 0,
  );
  return full.length < polymer.length / 2;
}

/** Bonds are found within one model of one structure: superposed ones overlap. */
function addBonds({ atoms, residues, chains }: Scene, firstResidue: number): void {
  const first = residues[firstResidue]?.from ?? atoms.names.length;
  const found = findCovalentBonds(atoms.elements.slice(first), atoms.xyz.slice(3 * first));
  for (const atom of found) atoms.bonds.push(first + atom);
  for (let i = firstResidue; i < residues.length; i++) {
    const { linked, chain, guide } = residues[i];
    if (linked && chains[chain].sparse) atoms.bonds.push(residues[i - 1].guide, guide);
  }
}

function addModel(scene: Scene, structure: Structure, model: number, choice: Choice): void {
  const firstResidue = scene.residues.length;
  const firstSequence = scene.sequences.length - structure.proteins.length;
  const present = structure.proteins.filter(({ chain }) => pickModel(chain, model));
  const states = assignDssp(
    present.map((each) => extractBackbone(each, Math.min(model, each.chain.models.length - 1))),
  );
  const several = chosenModels(structure, choice).length > 1;
  listChains(structure).forEach((chain: Chain, k) => {
    const conformation = pickModel(chain, model);
    if (!conformation) return;
    const protein = structure.proteins.at(k);
    const name = protein?.id ?? structure.entry.code + chain.id;
    scene.chains.push({
      name: several ? `${name}, model ${model + 1}` : name,
      id: chain.id,
      structure: scene.structures.length - 1,
      sequence: protein ? firstSequence + k : -1,
      sparse: isSparse(conformation),
    });
    const letters = protein ? states[present.indexOf(protein)] : '';
    for (const residue of residuesShown(conformation, protein, choice.water)) {
      const { position } = residue;
      const letter =
        protein && position !== undefined ? position - getRange(protein).first + 1 : -1;
      const ss = CARTOON_STATES[letters[letter]] ?? 'C';
      addResidue(scene, conformation.atoms, residue, { letter, ss });
    }
  });
  addBonds(scene, firstResidue);
}

/** What an alignment says of its columns becomes tracks of its proteins, and so can colour them. */
function withColumnTracks(alignment: Alignment): Alignment {
  const { conservation } = summariseColumns(alignment.rows);
  const columnTracks = { Conservation: conservation, ...alignment.columnTracks };
  const sequences = alignment.sequences.map((sequence, row) => {
    if (!hasCoordinates(sequence)) return sequence;
    const isResidue = (_: unknown, column: number): boolean => alignment.rows[row][column] !== GAP;
    const tracks = mapTracks(columnTracks, (track) =>
      typeof track === 'string' ? [...track].filter(isResidue).join('') : track.filter(isResidue),
    );
    return withTracks(sequence, { ...tracks, ...sequence.tracks });
  });
  return { ...alignment, sequences };
}

/** Of the first models, so that going from model to model does not turn the view. */
function findGuides(structures: readonly Structure[], scene: Scene): Vector[] {
  const guides = structures.flatMap(({ proteins, others }) =>
    [...proteins, ...others].flatMap((each) => {
      const [chain, protein] = 'chain' in each ? [each.chain, each] : [each, undefined];
      const [model] = chain.models;
      return residuesShown(model, protein).map(({ from }) => pointAt(model.atoms.xyz, from));
    }),
  );
  return guides.length ? guides : scene.residues.map(({ from }) => pointAt(scene.atoms.xyz, from));
}

export function composeScene(data: Spatial, choice: Choice): Scene {
  checkAtomCount(data, choice);
  const tracked = data.kind === 'alignment' ? withColumnTracks(data) : data;
  const structures = chosenStructures(tracked, choice);
  const names = structureNames(structures);
  const title = structures.length === 1 && structures[0].entry.title;
  const scene: Scene = {
    title: title ? `${names[0]}: ${title}` : list(names, 'and', 4),
    structures: [],
    sequences: [],
    chains: [],
    residues: [],
    atoms: { names: [], elements: [], xyz: [], bonds: [] },
  };
  structures.forEach((structure, i) => {
    scene.structures.push(names[i]);
    for (const protein of structure.proteins) {
      scene.sequences.push({ ...protein, chain: undefined } satisfies Sequence);
    }
    for (const model of chosenModels(structure, choice)) addModel(scene, structure, model, choice);
  });
  scene.atoms.xyz = alignToPrincipalAxes(scene.atoms.xyz, findGuides(structures, scene)).map(round);
  return scene;
}
