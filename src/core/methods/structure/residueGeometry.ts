/** The torsions, accessibility, disulfides and secondary structure of each residue of a structure. */
import { relativeAccessibility } from '../../model/assignment';
import { getRange } from '../../model/sequence';
import {
  listChains,
  residuesAlong,
  type Chain,
  type Protein,
  type Residue,
  type Structure,
} from '../../model/structure';
import { collectAtoms, listSites, type AtomSet, type Site } from './atomSet';
import { extractWholeBackbone, measureBackboneTorsions } from './backbone';
import { findDisulfides, type Disulfide } from './disulfides';
import { assignDssp } from './dssp';
import { ramachandranClass, type RamachandranClass, type Region } from './ramachandran';
import { RAMACHANDRAN_MAPS } from './ramachandranMaps';
import { measureChiTorsions, SIDE_CHAIN_ATOMS, sideChainAtom } from './sideChains';

/** The residues that cover each other's surface, and their atoms. */
export interface Surface {
  sites: (Site & { chain: Chain })[];
  atomSet: AtomSet;
}

/** In Å². Carbon is apolar, and every other element polar, as in FreeSASA. */
export interface Area {
  atoms: number;
  apolar: number;
  polar: number;
}

/** Of one residue with coordinates. */
export interface Measurement {
  residue: Residue;
  ss8: string;
  phi: number;
  psi: number;
  omega: number;
  chi: number[];
  class: RamachandranClass;
  region?: Region;
  area: Area;
  rsa: number;
  /** Whether atoms of its side chain are missing. */
  truncated: boolean;
  /** An index into the structure's disulfides. */
  disulfide?: number;
}

export interface Measurements {
  surface: Surface;
  /** For each site of the surface. */
  areas: Area[];
  disulfides: Disulfide[];
  /** Along the letters of each protein. */
  proteins: Map<Protein, (Measurement | undefined)[]>;
}

export function collectSurfaceAtoms(structure: Structure, ligands: boolean): Surface {
  const types: Residue['type'][] = ['amino', 'nucleotide'];
  if (ligands) types.push('ligand');
  const sites = listChains(structure).flatMap((chain) =>
    listSites(chain, ...types).map((site) => ({ ...site, chain })),
  );
  return { sites, atomSet: collectAtoms(sites) };
}

function siteAreas({ sites, atomSet }: Surface, atomAreas: Float64Array): Area[] {
  const areas = sites.map((): Area => ({ atoms: 0, apolar: 0, polar: 0 }));
  atomSet.owners.forEach((owner, atom) => {
    const element = sites[owner].atoms.elements[atomSet.sources[atom]];
    areas[owner].atoms++;
    areas[owner][element === 'C' ? 'apolar' : 'polar'] += atomAreas[atom];
  });
  return areas;
}

export function measureResidues(
  proteins: readonly Protein[],
  surface: Surface,
  atomAreas: Float64Array,
): Measurements {
  const areas = siteAreas(surface, atomAreas);
  const disulfides = findDisulfides(surface.sites);
  const bonds = new Map(disulfides.flatMap(({ ends }, bond) => ends.map((end) => [end, bond])));
  const siteByResidue = new Map(proteins.map(({ chain }) => [chain, new Map<Residue, number>()]));
  surface.sites.forEach(({ chain, residue }, site) => siteByResidue.get(chain)?.set(residue, site));
  const backbones = proteins.map(extractWholeBackbone);
  const states = assignDssp(backbones);

  const along = (protein: Protein, k: number): (Measurement | undefined)[] => {
    const { chain } = protein;
    const { atoms } = chain.models[0];
    const torsions = measureBackboneTorsions(backbones[k]);
    return residuesAlong(protein).map((residue, index) => {
      if (!residue) return undefined;
      const i = getRange(protein).first - 1 + index;
      const [letter, phi, psi] = [chain.sequence[i], torsions.phi[i], torsions.psi[i]];
      const site = siteByResidue.get(chain)?.get(residue) as number;
      const own = ramachandranClass(chain.sequence, i);
      return {
        residue,
        ss8: states[k][i],
        phi,
        psi,
        omega: torsions.omega[i],
        chi: measureChiTorsions(atoms, residue, letter),
        class: own,
        region: Number.isNaN(phi + psi) ? undefined : RAMACHANDRAN_MAPS[own].region(phi, psi),
        area: areas[site],
        rsa: relativeAccessibility(letter, areas[site].apolar + areas[site].polar),
        truncated: !!SIDE_CHAIN_ATOMS[letter]?.some(
          (name) => sideChainAtom(atoms, residue, name) < 0,
        ),
        disulfide: bonds.get(site),
      };
    });
  };
  const measured = new Map(proteins.map((protein, k) => [protein, along(protein, k)]));
  return { surface, areas, disulfides, proteins: measured };
}
