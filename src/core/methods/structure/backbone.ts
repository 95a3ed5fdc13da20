import { extractTrace, type Protein } from '../../model/structure';
import { placeAtom, pointAt, squaredDistance, torsion, type Vector } from './vector';

/** The main chain along the letters of a protein: x, y and z for each, NaN for a missing atom. */
export interface Backbone {
  residues: string;
  n: Float64Array;
  ca: Float64Array;
  c: Float64Array;
  o: Float64Array;
  /** 1 where a residue is bonded to the one before it; 0 at the start, and at and after a gap. */
  linked: Uint8Array;
}

/** DSSP's limit for C to N. */
const LONGEST_PEPTIDE_BOND = 2.5;
/** Used where C or N is missing: successive CAs are 3.8 Å apart. */
const LONGEST_CA_STEP = 4.3;

export function extractBackbone(protein: Protein, model = 0): Backbone {
  const [n, ca, c, o] = ['N', 'CA', 'C', 'O'].map((name) => extractTrace(protein, name, model));
  const linked = new Uint8Array(protein.residues.length);
  for (let i = 1; i < linked.length; i++) {
    const bond = squaredDistance(c, i - 1, n, i);
    const joined = Number.isNaN(bond)
      ? squaredDistance(ca, i - 1, ca, i) <= LONGEST_CA_STEP ** 2
      : bond <= LONGEST_PEPTIDE_BOND ** 2;
    linked[i] = Number(joined);
  }
  return { residues: protein.residues, n, ca, c, o, linked };
}

/** A segment is measured where it lies, within its whole chain. */
export function extractWholeBackbone({ id, chain }: Protein): Backbone {
  return extractBackbone({ id, description: '', residues: chain.sequence, chain });
}

/** Several chains end to end, with a break between each and the next. */
export function joinBackbones(parts: readonly Backbone[]): Backbone {
  const residues = parts.map((part) => part.residues).join('');
  const [n, ca, c, o] = Array.from({ length: 4 }, () => new Float64Array(3 * residues.length));
  const joined = { residues, n, ca, c, o, linked: new Uint8Array(residues.length) };
  let offset = 0;
  for (const part of parts) {
    for (const atom of ['n', 'ca', 'c', 'o'] as const) joined[atom].set(part[atom], 3 * offset);
    joined.linked.set(part.linked, offset);
    offset += part.residues.length;
  }
  return joined;
}

/** Whether a residue has all of N, CA, C and O. */
export function isComplete({ n, ca, c, o }: Backbone, i: number): boolean {
  return !Number.isNaN(n[3 * i] + ca[3 * i] + c[3 * i] + o[3 * i]);
}

/** Whether a chain is more than a trace of CA atoms. */
export function hasMainChain(protein: Protein): boolean {
  const backbone = extractWholeBackbone(protein);
  return backbone.linked.some((_, i) => isComplete(backbone, i));
}

/** Whether residues `first` to `last`, both included, exist and have no break between them. */
export function isUnbroken({ linked }: Backbone, first: number, last: number): boolean {
  if (first < 0 || last >= linked.length) return false;
  for (let i = first + 1; i <= last; i++) if (!linked[i]) return false;
  return true;
}

/** In degrees; NaN at a chain's ends, beside a break and where an atom is missing. */
export interface BackboneTorsions {
  phi: number[];
  psi: number[];
  /** Of the peptide bond before the residue, so that a cis proline has it near 0. */
  omega: number[];
}

export function measureBackboneTorsions({ n, ca, c, linked }: Backbone): BackboneTorsions {
  const [phi, psi, omega] = [0, 1, 2].map(() => new Array<number>(linked.length).fill(NaN));
  for (let i = 1; i < linked.length; i++) {
    if (!linked[i]) continue;
    const [alpha, carbon] = [pointAt(ca, i - 1), pointAt(c, i - 1)];
    const [nitrogen, nextAlpha] = [pointAt(n, i), pointAt(ca, i)];
    psi[i - 1] = torsion(pointAt(n, i - 1), alpha, carbon, nitrogen);
    omega[i] = torsion(alpha, carbon, nitrogen, nextAlpha);
    phi[i] = torsion(carbon, nitrogen, nextAlpha, pointAt(c, i));
  }
  return { phi, psi, omega };
}

/** Where the CB of an L-amino acid lies on this main chain, for glycine too. */
export function idealBeta(n: Vector, ca: Vector, c: Vector): Vector {
  return placeAtom(c, n, ca, { length: 1.53, angle: 110.5, torsion: -122.5 });
}

/** `idealBeta` of every residue. */
export function idealBetas({ n, ca, c }: Backbone): Float64Array {
  const betas = new Float64Array(ca.length);
  for (let i = 0; 3 * i < ca.length; i++) {
    betas.set(idealBeta(pointAt(n, i), pointAt(ca, i), pointAt(c, i)), 3 * i);
  }
  return betas;
}
