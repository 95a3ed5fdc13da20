/** Builds a biological assembly from the chains of an entry and the operations in its file. */
import { InputError } from '../../model/errors';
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

/** In all models together. Written as mmCIF, this many fill the 250 MB that Patina reads back. */
export const MAX_ASSEMBLY_ATOMS = 3e6;

function moved<C extends Coordinates>(coordinates: C, m: Motion): C {
  const from = coordinates.atoms.xyz;
  const xyz = new Float32Array(from.length);
  for (let at = 0; at < from.length; at += 3) {
    for (let axis = 0, row = 0; axis < 3; axis++, row += 4) {
      xyz[at + axis] =
        m[row] * from[at] + m[row + 1] * from[at + 1] + m[row + 2] * from[at + 2] + m[row + 3];
    }
  }
  return { ...coordinates, atoms: { ...coordinates.atoms, xyz } };
}

/** A chain with all its models moved, under an entry whose `frame` says how. It shares all but xyz. */
export function moveChain(chain: Chain, motion: Motion, entry: Entry): Chain {
  const models = chain.models.map((model) => {
    const { alternates } = model;
    return moved(alternates ? { ...model, alternates: moved(alternates, motion) } : model, motion);
  });
  return { ...chain, entry, models };
}

export function assemblyAtoms(structure: Structure, { parts }: Assembly): number {
  const atoms = new Map(
    listChains(structure).map(({ id, models }) => [
      id,
      models.reduce((sum, model) => sum + model.atoms.names.length, 0),
    ]),
  );
  return parts.reduce(
    (sum, { chains, motions }) =>
      sum + motions.length * chains.reduce((own, id) => own + (atoms.get(id) ?? 0), 0),
    0,
  );
}

/**
 * The first copy of a chain keeps its id, and the others are `A-2`, `A-3`, as the wwPDB names them.
 * Chains that the assembly names and the structure lacks are left out.
 */
export function buildAssembly(structure: Structure, assembly: Assembly): Structure {
  const atoms = assemblyAtoms(structure, assembly);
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
        const id = name + chain.id.slice(protein.chain.id.length) + protein.id.slice(name.length);
        built.proteins.push({ ...protein, id, chain });
      }
      for (const chain of others) built.others.push(copyChain(chain, motion));
    }
  }
  return built;
}
