/** Takes some of the residues and atoms of a chain. */
import type { Atoms, Chain, Coordinates, Residue } from '../../model/structure';
import { pickPoints } from './vector';

export interface AtomSelection {
  /** Whether alternate locations are kept. */
  alternates: boolean;
  residue(residue: Residue): boolean;
  element(element: string): boolean;
}

function pickAtoms(atoms: Atoms, kept: readonly number[]): Atoms {
  const { names, elements, xyz, occupancies, bFactors, altLocs, charges } = atoms;
  return {
    names: kept.map((atom) => names[atom]),
    elements: kept.map((atom) => elements[atom]),
    xyz: new Float32Array(pickPoints(xyz, kept)),
    occupancies: Float32Array.from(kept, (atom) => occupancies[atom]),
    bFactors: Float32Array.from(kept, (atom) => bFactors[atom]),
    ...(altLocs && { altLocs: kept.map((atom) => altLocs[atom]) }),
    ...(charges && { charges: Int8Array.from(kept, (atom) => charges[atom]) }),
  };
}

function subset({ residues, atoms }: Coordinates, selection: AtomSelection): Coordinates {
  const kept: number[] = [];
  const left = residues.flatMap((residue) => {
    const from = kept.length;
    for (let atom = residue.from; atom < residue.to && selection.residue(residue); atom++) {
      if (selection.element(atoms.elements[atom])) kept.push(atom);
    }
    return kept.length > from ? { ...residue, from, to: kept.length } : [];
  });
  return { residues: left, atoms: pickAtoms(atoms, kept) };
}

export function selectAtoms(chain: Chain, selection: AtomSelection): Chain {
  const models = chain.models.map((model) => {
    const own = subset(model, selection);
    const alternates =
      selection.alternates && model.alternates && subset(model.alternates, selection);
    if (!selection.alternates) delete own.atoms.altLocs;
    return alternates && alternates.residues.length ? { ...own, alternates } : own;
  });
  return { ...chain, models };
}
