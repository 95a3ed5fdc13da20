import { atomIndex } from '../../model/structure';
import { collectAtoms, type Site } from './atomSet';
import { NeighbourGrid } from './grid';
import { pointAt, torsion, type Vector } from './vector';

export interface Disulfide {
  /** Indices of the two sites, the lower first. */
  ends: [number, number];
  length: number;
  /** CB-SG-SG-CB, near ±90° in a relaxed bond. */
  torsion: number;
}

/** The bond is 2.05 Å long; the sulphurs around one metal ion are over 3 Å apart. */
const LONGEST_DISULFIDE = 2.5;

/** Each sulphur is in one bond at most, and the shorter bond wins. */
export function findDisulfides(sites: readonly Site[]): Disulfide[] {
  const { xyz, owners } = collectAtoms(
    sites,
    ({ atoms, residue }, atom) => residue.type === 'amino' && atoms.names[atom] === 'SG',
  );
  const beta = (sulphur: number): Vector => {
    const { atoms, residue } = sites[owners[sulphur]];
    return pointAt(atoms.xyz, atomIndex(atoms, residue, 'CB'));
  };
  const candidates: Disulfide[] = [];
  new NeighbourGrid(xyz, LONGEST_DISULFIDE).pairs((i, j, squared) =>
    candidates.push({
      ends: [owners[i], owners[j]],
      length: Math.sqrt(squared),
      torsion: torsion(beta(i), pointAt(xyz, i), pointAt(xyz, j), beta(j)),
    }),
  );
  const bonded = new Set<number>();
  const bonds: Disulfide[] = [];
  for (const bond of candidates.sort((a, b) => a.length - b.length)) {
    if (bond.ends.some((end) => bonded.has(end))) continue;
    bond.ends.forEach((end) => bonded.add(end));
    bonds.push(bond);
  }
  return bonds.sort((a, b) => a.ends[0] - b.ends[0]);
}
