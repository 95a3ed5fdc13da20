/** Checks a model's chemistry against Engh and Huber's values, sharing nothing with the builder. */
import { residuesAlong, type Protein } from '../src/core/model/structure';

type Point = number[];

/** Each side chain as paths of bonded atoms. */
// prettier-ignore
const PATHS: Record<string, string> = {
  G: '', A: 'CA CB', S: 'CA CB OG', C: 'CA CB SG', V: 'CA CB CG1, CB CG2', T: 'CA CB OG1, CB CG2',
  I: 'CA CB CG1 CD1, CB CG2', L: 'CA CB CG CD1, CG CD2', P: 'CA CB CG CD N', M: 'CA CB CG SD CE',
  D: 'CA CB CG OD1, CG OD2', N: 'CA CB CG OD1, CG ND2', E: 'CA CB CG CD OE1, CD OE2',
  Q: 'CA CB CG CD OE1, CD NE2', K: 'CA CB CG CD CE NZ', R: 'CA CB CG CD NE CZ NH1, CZ NH2',
  H: 'CA CB CG ND1 CE1 NE2 CD2 CG', F: 'CA CB CG CD1 CE1 CZ CE2 CD2 CG',
  Y: 'CA CB CG CD1 CE1 CZ CE2 CD2 CG, CZ OH', W: 'CA CB CG CD1 NE1 CE2 CZ2 CH2 CZ3 CE3 CD2 CG, CD2 CE2',
};

const MAIN_CHAIN: Record<string, number> = {
  'N CA': 1.458,
  'CA C': 1.525,
  'C O': 1.231,
  'C N': 1.329,
};

function isSound(bond: string, length: number): boolean {
  if (bond in MAIN_CHAIN) return Math.abs(length - MAIN_CHAIN[bond]) < 0.2;
  return bond.includes('S') ? length > 1.6 && length < 2 : length > 1.1 && length < 1.72;
}

const minus = (a: Point, b: Point) => a.map((value, k) => value - b[k]);
const apart = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

function volume(centre: Point, ...others: Point[]): number {
  const [u, v, w] = others.map((point) => minus(point, centre));
  return u.reduce(
    (sum, x, k) => sum + x * (v[(k + 1) % 3] * w[(k + 2) % 3] - v[(k + 2) % 3] * w[(k + 1) % 3]),
    0,
  );
}

/** The atoms of each residue by name. */
export function atomsAlong(protein: Protein): (Record<string, Point> | undefined)[] {
  const { names, xyz } = protein.chain.models[0].atoms;
  return residuesAlong(protein).map(
    (residue) =>
      residue &&
      Object.fromEntries(
        names
          .slice(residue.from, residue.to)
          .map((name, k) => [
            name,
            [...xyz.subarray(3 * (residue.from + k), 3 * (residue.from + k + 1))],
          ]),
      ),
  );
}

/** Missing atoms, broken bonds, wrong hands, and pairs of atoms under 2.2 Å that are not bonded. */
export function inspect(protein: Protein): { faults: string[]; clashes: string[] } {
  const residues = atomsAlong(protein);
  const faults: string[] = [];
  const clashes: string[] = [];
  residues.forEach((own, i) => {
    if (!own) return;
    const letter = protein.residues[i];
    const check = (a: string, b: string, second = own) => {
      const length = own[a] && second[b] ? apart(own[a], second[b]) : NaN;
      if (!isSound(`${a} ${b}`, length))
        faults.push(`${letter}${i + 1} ${a}–${b} ${length.toFixed(2)}`);
    };
    for (const path of `N CA C O, ${PATHS[letter] ?? ''}`.split(', ')) {
      path.split(' ').forEach((name, k, names) => k && check(names[k - 1], name));
    }
    if (residues[i + 1]) check('C', 'N', residues[i + 1]);
    const { N, CA, C, CB, CG2 } = own;
    const hands = [
      CB && volume(CA, N, C, CB),
      'IT'.includes(letter) && volume(CB, CA, own.CG1 ?? own.OG1, CG2),
    ];
    if (hands.some((hand) => typeof hand === 'number' && !(hand > 1)))
      faults.push(`${letter}${i + 1} has the wrong hand`);
    residues.slice(0, i).forEach((other, j) => {
      if (!other || apart(CA, other.CA) > 17) return;
      for (const a in other) {
        for (const b in own) {
          const isLink =
            (j === i - 1 && 'CO'.includes(a) && b === 'N') || (a === 'SG' && b === 'SG');
          if (!isLink && apart(other[a], own[b]) < 2.2) clashes.push(`${j + 1} ${a}–${i + 1} ${b}`);
        }
      }
    });
  });
  return { faults, clashes };
}
