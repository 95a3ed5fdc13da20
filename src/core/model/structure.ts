/**
 * Coordinates travel with the sequence of their chain, as tracks do, so they are still there after
 * `align`, `filter` or a cut. Lengths are in ångströms.
 */
import { getRange, type Range, type Sequence } from './sequence';

/** A rotation and then a translation: the three rows of `[R | t]`, twelve numbers. */
export type Motion = number[];

/** The motion that `inner` and then `outer` make together. */
export function composeMotions(outer: Motion, inner: Motion): Motion {
  return outer.map((own, at) => {
    const [row, column] = [at - (at % 4), at % 4];
    const turned = [0, 1, 2].reduce((sum, k) => sum + outer[row + k] * inner[4 * k + column], 0);
    return column === 3 ? turned + own : turned;
  });
}

export interface Assembly {
  id: string;
  /** Each motion of a part is applied to each of its chains, which are named by their ids. */
  parts: { chains: string[]; motions: Motion[] }[];
}

/** What a file says of all its chains. What it does not say is absent. */
export interface Entry {
  /** `1rei`: the code in the file, or else the stem of the file's name. */
  code: string;
  /** Of the coordinates as read, unless the code is the PDB's. It tells two files `model.pdb` apart. */
  checksum?: string;
  title: string;
  /** In the wwPDB's words: `X-RAY DIFFRACTION`, `SOLUTION NMR`. */
  method?: string;
  resolution?: number;
  rWork?: number;
  rFree?: number;
  /** Of deposition, as `YYYY-MM-DD`. */
  date?: string;
  assemblies: Assembly[];
  /** Remarks that tools read, by their number: SAbDab names an antibody's chains in remark 5. */
  remarks?: Record<string, string[]>;
  /**
   * Says how the coordinates were moved or built, once they are no longer the file's. Two chains
   * lie in one space only if their entries agree in `code`, `checksum` and this.
   */
  frame?: string;
}

/** One column for each field, with a value for each atom. */
export interface Atoms {
  /** Without padding: `CA`, `OG1`. */
  names: string[];
  /** In capitals: `C`, `SE`. */
  elements: string[];
  /** x, y and z of each atom in turn. */
  xyz: Float32Array;
  occupancies: Float32Array;
  bFactors: Float32Array;
  /** The ids of alternate locations, empty for an atom that has none. Absent if no atom has. */
  altLocs?: string[];
  /** Formal charges. Absent if the file states none. */
  charges?: Int8Array;
}

export interface Residue {
  /** As in the file: `ALA`, `MSE`, `HEM`. */
  name: string;
  /** The author's number, which may be negative, skip or repeat. */
  number: number;
  /** The insertion code, or empty. */
  insertion: string;
  /** A modified residue within the polymer is `amino`; a free amino acid is a `ligand`. */
  type: 'amino' | 'nucleotide' | 'ligand' | 'water';
  /** Where it lies in the chain's `sequence`, from 0. Only `amino` residues have a position. */
  position?: number;
  /** Set on a modified amino acid that a PDB file has in ATOM records, not in the usual HETATM. */
  asAtom?: boolean;
  /** Its atoms are `from` (included) to `to` (excluded). */
  from: number;
  to: number;
}

export interface Coordinates {
  /** The polymer in order, then the ligands and water that have the chain's id. */
  residues: Residue[];
  atoms: Atoms;
}

export interface WholeChain extends Range {
  sequence: string;
  /** For each residue that is left, its position in this `sequence`, from 0. */
  positions: number[];
  residues: Residue[];
  alternates: Residue[];
}

/** A chain in one model. Each atom is there once, so a method never meets an alternate location. */
export interface Conformation extends Coordinates {
  /** The other locations, and the other residue types at one position. They are only written. */
  alternates?: Coordinates;
  /** Where residues were taken out of the chain, what it was. Their atoms are still in the columns. */
  whole?: WholeChain;
}

export interface Chain {
  entry: Entry;
  /** The author's id, of any length. Empty if it is blank. */
  id: string;
  /** The whole protein (SEQRES), residues without coordinates too. Empty for any other chain. */
  sequence: string;
  organism?: string;
  /** At least one. Tools use the first, and say so where there are more. */
  models: Conformation[];
}

/** A protein chain or a segment of one, under the id `<entry><chain>`. */
export type Protein = Sequence & { chain: Chain };

/** Chains that lie in one space. */
export interface Structure {
  entry: Entry;
  proteins: Protein[];
  /** Nucleic acids, and sugars, ligands or water under chain ids of their own. */
  others: Chain[];
}

export interface Structures {
  kind: 'structures';
  structures: Structure[];
}

export function structuresData(structures: Structure[]): Structures {
  return { kind: 'structures', structures };
}

export function listProteins({ structures }: Structures): Protein[] {
  return structures.flatMap((structure) => structure.proteins);
}

export function listChains({ proteins, others }: Structure): Chain[] {
  return [...proteins.map(({ chain }) => chain), ...others];
}

/** The same structures, with these in the place of their proteins, in the order of `listProteins`. */
export function withProteins(data: Structures, proteins: readonly Protein[]): Structures {
  let next = 0;
  return structuresData(
    data.structures.map((structure) => ({
      ...structure,
      proteins: structure.proteins.map(() => proteins[next++]),
    })),
  );
}

/**
 * Whether a sequence has coordinates that are still its own. Masking keeps them; a tool that takes
 * residues out of the middle, as `trim` may, leaves a sequence that its chain no longer describes.
 */
export function hasCoordinates(sequence: Sequence): sequence is Protein {
  const { first, last } = getRange(sequence);
  const own = sequence.chain?.sequence.slice(first - 1, last);
  const { residues } = sequence;
  if (own?.length !== residues.length) return false;
  return own === residues || [...residues].every((one, i) => one === own[i] || one === 'X');
}

/** For each letter of a protein or segment, its residue in a model, where it has coordinates. */
export function residuesAlong(protein: Protein, model = 0): (Residue | undefined)[] {
  const offset = getRange(protein).first - 1;
  const along = new Array<Residue | undefined>(protein.residues.length).fill(undefined);
  for (const residue of protein.chain.models[model].residues) {
    const index = (residue.position ?? -1) - offset;
    if (index >= 0 && index < along.length) along[index] = residue;
  }
  return along;
}

/** Alternate locations are counted too. */
export const countAtoms = ({ atoms, alternates }: Conformation): number =>
  atoms.names.length + (alternates?.atoms.names.length ?? 0);

/** The author's number with its insertion code. */
export function residueLabel({ number, insertion }: Residue): number | string {
  return insertion ? `${number}${insertion}` : number;
}

/** The index of a residue's atom of some name, or -1. */
export function atomIndex(atoms: Atoms, { from, to }: Residue, name: string): number {
  for (let atom = from; atom < to; atom++) if (atoms.names[atom] === name) return atom;
  return -1;
}

/** x, y and z of one atom (`CA`) for each letter of a protein or segment; NaN where it is missing. */
export function extractTrace(protein: Protein, name: string, model = 0): Float64Array {
  const { atoms } = protein.chain.models[model];
  const trace = new Float64Array(3 * protein.residues.length).fill(NaN);
  residuesAlong(protein, model).forEach((residue, index) => {
    const atom = residue ? atomIndex(atoms, residue, name) : -1;
    if (atom >= 0) trace.set(atoms.xyz.subarray(3 * atom, 3 * atom + 3), 3 * index);
  });
  return trace;
}

/** Puts neighbouring proteins back into one structure where they lie in one space. */
export function groupProteins(proteins: readonly Protein[]): Structure[] {
  const structures: Structure[] = [];
  for (const protein of proteins) {
    const { entry, id } = protein.chain;
    const last = structures.at(-1);
    const joins =
      last?.entry.code === entry.code &&
      last.entry.checksum === entry.checksum &&
      last.entry.frame === entry.frame &&
      last.proteins.every(({ chain }) => chain.id !== id);
    if (joins) last.proteins.push(protein);
    else structures.push({ entry, proteins: [protein], others: [] });
  }
  return structures;
}
