/** Gathers a chain's runs of atoms into residues, and tells the polymer from what is bound to it. */
import type { Residue } from '../../model/structure';
import { isNucleotide, isProtein, isStandard, isWater, type Letters } from './residueNames';
import type { Run, Sites } from './sites';

/** All the atoms at one place of a chain, which may be of more than one residue type. */
export interface Group {
  runs: Run[];
  type: Residue['type'];
}

/** Generous: a peptide bond is 1.33 Å long, a phosphoester bond 1.6 Å, and CA to CA is 3.8 Å. */
const LINKS = [
  ['C', 'N', 2],
  ["O3'", 'P', 2.2],
  ['CA', 'CA', 4.3],
] as const;

/** Whether one residue is bonded to the start of another. */
export function areLinked(sites: Sites, before?: Group, after?: Group): boolean {
  if (!before || !after) return false;
  for (const [last, first, reach] of LINKS) {
    const [a, b] = [sites.find(before.runs, last), sites.find(after.runs, first)];
    if (a >= 0 && b >= 0) return sites.distance(a, b) < reach;
  }
  return false;
}

/** Keeps the search for an earlier atom short, whatever the file holds. */
const MOST_RUNS = 200;

/** Numbers may repeat, so a run joins an earlier residue only if it brings other atoms. */
function continues({ names, altLocs }: Sites, { runs }: Group, run: Run): boolean {
  const some = ({ from, to }: Run, test: (atom: number) => unknown): boolean => {
    for (let atom = from; atom < to; atom++) if (test(atom)) return true;
    return false;
  };
  const altLoc = altLocs[run.from];
  if (runs.every(({ name }) => name !== run.name)) {
    const alike = !isWater(run.name) && !isWater(runs[0].name) && run.ended === runs[0].ended;
    return alike && some(runs[0], (atom) => altLocs[atom]) && some(run, (atom) => altLocs[atom]);
  }
  const repeats = (atom: number): boolean =>
    names[atom] === names[run.from] && altLocs[atom] === altLoc;
  return runs.length < MOST_RUNS && !runs.some((earlier) => some(earlier, repeats));
}

function gather(sites: Sites, runs: readonly Run[]): Group[] {
  const groups: Group[] = [];
  const latest = new Map<number | string, Group>();
  for (const run of runs) {
    const key = run.insertion ? run.number + run.insertion : run.number;
    const earlier = latest.get(key);
    if (earlier && earlier.runs[0].position === run.position && continues(sites, earlier, run)) {
      earlier.runs.push(run);
      continue;
    }
    groups.push({ runs: [run], type: isWater(run.name) ? 'water' : 'ligand' });
    latest.set(key, groups[groups.length - 1]);
  }
  return groups;
}

/** Some programs move modified residues to the end of the file; a few bound amino acids lie there too. */
const MOST_STRAYS = 200;

/** Puts amino acids that are bonded to the polymer where they belong in it. */
function attach(sites: Sites, polymer: Group[], strays: readonly Group[]): void {
  for (const stray of strays.slice(0, MOST_STRAYS)) {
    const at = polymer.findIndex(
      (one) => areLinked(sites, one, stray) || areLinked(sites, stray, one),
    );
    if (at < 0) continue;
    polymer.splice(areLinked(sites, polymer[at], stray) ? at + 1 : at, 0, stray);
  }
}

/** The residues of the polymer, in order, for a file that leaves it to be worked out. */
function findPolymer(
  sites: Sites,
  groups: readonly Group[],
  letters: Letters,
  declared?: ReadonlySet<string>,
): Group[] {
  const has = ({ runs }: Group, ...atoms: string[]): boolean =>
    atoms.every((atom) => sites.find(runs, atom) >= 0);
  const isMonomer = (group: Group, { name } = group.runs[0]): boolean =>
    letters.has(name) ||
    !!declared?.has(name) ||
    (isNucleotide(name) && (has(group, 'P') || group.runs[0].to > group.runs[0].from + 1)) ||
    has(group, 'N', 'CA', 'C') ||
    has(group, "C4'", "O3'");
  const monomers = groups.filter((group) => group.type !== 'water' && isMonomer(group));
  const last = monomers.map(({ runs }) => runs[0].hetero).lastIndexOf(false);
  const strays: Group[] = [];
  const polymer = monomers.filter((group, i) => {
    const { name, hetero, ended } = group.runs[0];
    const known = letters.has(name) || isNucleotide(name);
    if (!hetero && known) return true;
    if (hetero && declared && !declared.has(name) && (!letters.has(name) || i > last)) return false;
    const modified = !isStandard(name) && (declared?.has(name) || (known && i < last));
    const bonded =
      areLinked(sites, monomers[i - 1], group) || areLinked(sites, group, monomers[i + 1]);
    if ((i < last || !ended) && (modified || bonded) && (i <= last || last < 0 || !strays.length)) {
      return true;
    }
    strays.push(group);
    return false;
  });
  attach(sites, polymer, strays);
  return polymer;
}

/** The residues of one chain in one model: the polymer in order, then ligands, then water. */
export function groupResidues(
  sites: Sites,
  runs: readonly Run[],
  letters: Letters,
  names?: readonly string[],
): Group[] {
  const groups = gather(sites, runs);
  const stated = runs.every((run) => run.polymer !== undefined);
  const polymer = stated
    ? groups.filter((group) => group.runs[0].polymer)
    : findPolymer(sites, groups, letters, names && new Set(names));
  const observed = polymer.map((group) => group.runs[0].name);
  const protein = isProtein(observed, letters) || isProtein(names ?? [], letters);
  const nucleic = observed.some(isNucleotide);
  polymer.forEach((group, i) => {
    if (protein && !isNucleotide(observed[i])) group.type = 'amino';
    else if (nucleic) group.type = 'nucleotide';
  });
  const ofType = (type: Group['type']): Group[] => groups.filter((group) => group.type === type);
  return [
    ...polymer.filter(({ type }) => type !== 'ligand'),
    ...ofType('ligand'),
    ...ofType('water'),
  ];
}
