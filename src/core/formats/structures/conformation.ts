/** Chooses one location for each atom, and keeps the others aside. */
import { groupBy, sumBy } from '../../model/collections';
import { isStandard } from './residueNames';
import type { Conformation, Residue } from '../../model/structure';
import type { Group } from './groups';
import type { Run, Sites } from './sites';

/** The location with the highest mean occupancy; of equals, the first. */
function bestLocation(sites: Sites, atoms: readonly number[]): string {
  let best = { altLoc: '', mean: -Infinity };
  for (const [altLoc, own] of groupBy(atoms, (atom) => sites.altLocs[atom])) {
    const mean = sumBy(own, (atom) => sites.occupancy(atom)) / own.length;
    if (altLoc && mean > best.mean + 1e-4) best = { altLoc, mean };
  }
  return best.altLoc;
}

/** Whether a residue has one type, no alternate location and, in a polymer, no atom twice. */
function isPlain({ names, altLocs }: Sites, { runs, type }: Group): boolean {
  const { from, to } = runs[0];
  if (runs.length > 1) return false;
  for (let atom = from; atom < to; atom++) {
    if (altLocs[atom]) return false;
    if (type === 'amino' && names.indexOf(names[atom], from) < atom) return false;
  }
  return true;
}

/** The atoms that stand for a residue of the type `name`. Other types may share some, as N. */
function chosenAtoms(sites: Sites, { runs, type }: Group, name: string): Set<number> {
  const { names, altLocs } = sites;
  const atoms = runs.flatMap((run) =>
    listAtoms(run).filter((atom) => run.name === name || !altLocs[atom]),
  );
  const best = bestLocation(sites, atoms);
  const byName = new Map<string, number>();
  for (const atom of atoms) {
    const held = byName.get(names[atom]);
    const better = held === undefined || (altLocs[atom] === best && altLocs[held] !== best);
    if (better) byName.set(names[atom], atom);
  }
  // The atoms of a ligand may well be named by their elements alone.
  const stands = (atom: number): boolean =>
    byName.get(names[atom]) === atom || (type !== 'amino' && !altLocs[atom]);
  return new Set(atoms.filter(stands));
}

const listAtoms = ({ from, to }: Run): number[] =>
  Array.from({ length: to - from }, (_, i) => from + i);

/**
 * `positions` has one for each amino acid. Of several residue types at one position, the first that
 * `fits` the sequence is taken, so that letters and atoms agree.
 */
export function buildConformation(
  sites: Sites,
  groups: readonly Group[],
  positions: readonly number[],
  fits: (name: string, position: number) => boolean,
): Conformation {
  const main = { residues: [] as Residue[], atoms: [] as number[] };
  const other = { residues: [] as Residue[], atoms: [] as number[] };
  let aminoAcids = 0;
  for (const group of groups) {
    const { runs, type } = group;
    const position = type === 'amino' ? positions[aminoAcids++] : undefined;
    const close = (into: typeof main, run: Run): void => {
      const { name, number, insertion } = run;
      const [from, to] = [into.residues.at(-1)?.to ?? 0, into.atoms.length];
      if (from === to) return;
      // The archive's mmCIF has as ATOM what its PDB files have as HETATM, so only those tell.
      const mark = run.position === undefined &&
        !run.hetero &&
        !isStandard(name) && { asAtom: true };
      into.residues.push(
        position === undefined
          ? { name, number, insertion, type, from, to }
          : { name, number, insertion, type, position, from, to, ...mark },
      );
    };
    if (isPlain(sites, group)) {
      for (let atom = runs[0].from; atom < runs[0].to; atom++) main.atoms.push(atom);
      close(main, runs[0]);
      continue;
    }
    const taken =
      runs.find(({ name }) => position !== undefined && fits(name, position)) ?? runs[0];
    const chosen = chosenAtoms(sites, group, taken.name);
    for (const atom of chosen) main.atoms.push(atom);
    close(main, taken);
    for (const name of new Set([taken, ...runs].map((run) => run.name))) {
      const ofType = runs.filter((run) => run.name === name);
      for (const atom of ofType.flatMap(listAtoms)) if (!chosen.has(atom)) other.atoms.push(atom);
      close(other, ofType[0]);
    }
  }
  const conformation: Conformation = { residues: main.residues, atoms: sites.pick(main.atoms) };
  if (other.atoms.length) {
    conformation.alternates = { residues: other.residues, atoms: sites.pick(other.atoms) };
  }
  return conformation;
}
