/** Builds a biological assembly from the chains of an entry and the operations in its file. */
import { sumBy } from '../../model/collections';
import { InputError } from '../../model/errors';
import { recordKey } from '../../model/identity';
import { parseSegmentName } from '../../model/sequence';
import {
  listChains,
  type Assembly,
  type Chain,
  type Coordinates,
  type Entry,
  type Motion,
  type Structure,
} from '../../model/structure';
import { count } from '../../model/words';
import { movePoints } from './vector';

/** In all models together. Written as mmCIF, this many fill the 250 MB that Patina reads back. */
export const MAX_ASSEMBLY_ATOMS = 3e6;

function moveAtoms<C extends Coordinates>(coordinates: C, motion: Motion): C {
  const xyz = new Float32Array(movePoints(coordinates.atoms.xyz, motion));
  return { ...coordinates, atoms: { ...coordinates.atoms, xyz } };
}

/** A chain with all its models moved, under an entry whose `frame` says how. It shares all but xyz. */
export function moveChain(chain: Chain, motion: Motion, entry: Entry): Chain {
  const models = chain.models.map((model) => ({
    ...moveAtoms(model, motion),
    ...(model.alternates && { alternates: moveAtoms(model.alternates, motion) }),
  }));
  return { ...chain, entry, models };
}

function countAssemblyAtoms(structure: Structure, { parts }: Assembly): number {
  const sizes = new Map(
    listChains(structure).map(({ id, models }) => [
      id,
      sumBy(models, ({ atoms }) => atoms.names.length),
    ]),
  );
  return sumBy(
    parts,
    (part) => part.motions.length * sumBy(part.chains, (id) => sizes.get(id) ?? 0),
  );
}

/**
 * The first copy of a chain keeps its id and key. The others are records of their own with the same
 * metadata, called `A-2`, `A-3` as in the wwPDB.
 * Chains that the assembly names and the structure lacks are left out.
 */
export function buildAssembly(structure: Structure, assembly: Assembly): Structure {
  const atoms = countAssemblyAtoms(structure, assembly);
  if (atoms > MAX_ASSEMBLY_ATOMS) {
    throw new InputError(
      `Assembly ${assembly.id} of ${structure.entry.code} has ${count(atoms, 'atom')}; the limit is ${count(MAX_ASSEMBLY_ATOMS, 'atom')}.`,
      'Choose a smaller assembly, or fewer chains or models with select.',
    );
  }
  const entry: Entry = { ...structure.entry, assemblies: [], frame: `assembly ${assembly.id}` };
  const built: Structure = { entry, proteins: [], others: [] };
  const copies = new Map<string, number>();
  const copyChain = (chain: Chain, motion: Motion): Chain => {
    const copy = (copies.get(chain.id) ?? 0) + 1;
    copies.set(chain.id, copy);
    return { ...moveChain(chain, motion, entry), id: copy > 1 ? `${chain.id}-${copy}` : chain.id };
  };
  for (const { chains, motions } of assembly.parts) {
    const proteins = structure.proteins.filter(({ chain }) => chains.includes(chain.id));
    const others = structure.others.filter(({ id }) => chains.includes(id));
    for (const motion of motions) {
      for (const protein of proteins) {
        const chain = copyChain(protein.chain, motion);
        const { name } = parseSegmentName(protein.id);
        const suffix = chain.id.slice(protein.chain.id.length);
        const id = name + suffix + protein.id.slice(name.length);
        built.proteins.push({ ...protein, key: recordKey(protein) + suffix, id, chain });
      }
      for (const chain of others) built.others.push(copyChain(chain, motion));
    }
  }
  return built;
}
