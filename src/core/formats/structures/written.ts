/** What both writers print of a structure: its chains, and of a segment only its residues. */
import { getRange } from '../../model/sequence';
import type {
  Assembly,
  Atoms,
  Chain,
  Entry,
  Protein,
  Residue,
  Structure,
} from '../../model/structure';
import { THREE_LETTERS } from '../../model/threeLetters';
import { isNucleotide, isStandard, toResidueNames } from './residueNames';

export interface WrittenChain {
  chain: Chain;
  protein?: Protein;
  /** Its id in the file. */
  id: string;
}

export interface WrittenResidue {
  residue: Residue;
  atoms: Atoms;
}

export function writtenChains({ proteins, others }: Structure): WrittenChain[] {
  const taken = new Set<string>();
  const all = [
    ...proteins.map((protein) => ({ chain: protein.chain, protein })),
    ...others.map((chain) => ({ chain })),
  ];
  return all.map((written) => {
    let { id } = written.chain;
    for (let copy = 2; taken.has(id); copy++) id = `${written.chain.id}-${copy}`;
    taken.add(id);
    return { ...written, id };
  });
}

export const modelCount = (chains: readonly WrittenChain[]): number =>
  chains.reduce((most, { chain }) => Math.max(most, chain.models.length), 1);

export const inPolymer = ({ type }: Residue): boolean => type === 'amino' || type === 'nucleotide';

export const isHetero = (residue: Residue): boolean =>
  !residue.asAtom &&
  (!inPolymer(residue) || !(isStandard(residue.name) || isNucleotide(residue.name)));

/** The residues of one model in order, each followed by its alternate locations. */
export function writtenResidues({ chain, protein }: WrittenChain, model: number): WrittenResidue[] {
  if (model >= chain.models.length) return [];
  const { residues, atoms, alternates } = chain.models[model];
  const written: WrittenResidue[] = [];
  let next = 0;
  for (const residue of residues) {
    written.push({ residue, atoms });
    while (alternates && isAt(alternates.residues.at(next), residue)) {
      written.push({ residue: alternates.residues[next++], atoms: alternates.atoms });
    }
  }
  if (!protein || protein.residues.length === chain.sequence.length) return written;
  const { first, last } = getRange(protein);
  return written.filter(
    ({ residue: { position = -1 } }) => position >= first - 1 && position < last,
  );
}

function isAt(other: Residue | undefined, residue: Residue): boolean {
  return (
    other?.number === residue.number &&
    other.insertion === residue.insertion &&
    other.type === residue.type
  );
}

/** The names of all the residues of a protein chain: modified ones by their own where they are observed. */
export function listResidueNames({ sequence, models }: Chain): string[] {
  const names = toResidueNames(sequence);
  for (const { name, position } of models[0].residues) {
    if (position !== undefined && name !== 'UNK') names[position] = name;
  }
  return names;
}

/** The modified residues of a chain that stand for a standard one, with that one's name. */
export function modifiedResidues({ sequence, models }: Chain): [Residue, string][] {
  return models[0].residues.flatMap((residue): [Residue, string][] => {
    const letter = sequence[residue.position ?? -1] ?? 'X';
    return isStandard(residue.name) || letter === 'X' ? [] : [[residue, THREE_LETTERS[letter]]];
  });
}

/** As `toFixed`, which is several times slower, and never `-0.000`. */
export function fixed(value: number, decimals: 2 | 3): string {
  const scale = decimals === 3 ? 1000 : 100;
  const units = Math.round(Math.abs(value) * scale);
  const fraction = String(scale + (units % scale)).slice(1);
  return `${value < 0 && units ? '-' : ''}${Math.floor(units / scale)}.${fraction}`;
}

/** The assemblies that still apply: the coordinates are the file's, and every chain is written. */
export function listAssemblies(
  { assemblies, frame }: Entry,
  chains: readonly WrittenChain[],
): Assembly[] {
  const ids = new Set(chains.map(({ chain }) => chain.id));
  const isWhole = ({ parts }: Assembly): boolean =>
    parts.every((part) => part.chains.every((id) => ids.has(id)));
  return frame ? [] : assemblies.filter(isWhole);
}
