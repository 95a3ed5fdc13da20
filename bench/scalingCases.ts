import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readInput } from '../src/core/formats/read';
import { seededRandom } from '../src/core/methods/random';
import { listProteins, type Structures } from '../src/core/model/structure';
import { asFasta, mutate, randomProtein } from '../test/proteins';

export interface Case {
  macro: string;
  /** The usual input: so many sequences of so many residues. */
  count: number;
  length: number;
  input: (count: number, length: number) => string;
  /** The powers of the count and of the length with which the job itself grows. */
  needs: [number, number];
}

/** Families of ten, at about half identity. */
function proteome(count: number, length: number): string {
  const random = seededRandom(1);
  let ancestor = '';
  return asFasta(
    Array.from({ length: count }, (_, i) => {
      if (i % 10 === 0) ancestor = randomProtein(length, random);
      return mutate(ancestor, 0.3, random);
    }),
  );
}

/** Each member descends from an earlier one, so the family has a tree. */
function descendants(count: number, length: number, gapRate: number): string[] {
  const random = seededRandom(2);
  const members = [randomProtein(length, random)];
  while (members.length < count) {
    members.push(mutate(members[Math.floor(random() * members.length)], 0.1, random, gapRate));
  }
  return members;
}

const family = (count: number, length: number): string =>
  asFasta(descendants(count, length, 0.005));

/** The family without insertions, so that its true alignment is known; each row lacks a stretch. */
function alignment(count: number, length: number): string {
  return asFasta(
    descendants(count, length, 0).map((row, i) => {
      const at = (37 * i) % (length - 5);
      return `${row.slice(0, at)}-----${row.slice(at + 5)}`;
    }),
  );
}

function genes(count: number, length: number): string {
  const random = seededRandom(3);
  const gene = (): string =>
    Array.from({ length: 3 * length }, () => 'ACGT'[Math.floor(4 * random())]).join('');
  return asFasta(Array.from({ length: count }, gene));
}

const UBIQUITIN = 76;
const ATOMS = String(gunzipSync(readFileSync('public/libraries/structures/1ubi.pdb.gz')))
  .split('\n')
  .filter((line) => line.startsWith('ATOM'));

/** One chain of so many ubiquitins, side by side, with each atom a little displaced. */
function polyubiquitin(length: number, seed: number): string {
  const random = seededRandom(seed);
  const units = Array.from({ length: length / UBIQUITIN }, (_, unit) =>
    ATOMS.map((line) => {
      const number = String(Number(line.slice(22, 26)) + UBIQUITIN * unit).padStart(4);
      const xyz = [unit % 3, Math.floor(unit / 3) % 3, Math.floor(unit / 9)].map((step, axis) => {
        const at = Number(line.slice(30 + 8 * axis, 38 + 8 * axis)) + 35 * step + 0.1 * random();
        return at.toFixed(3).padStart(8);
      });
      return `${line.slice(0, 22)}${number}${line.slice(26, 30)}${xyz.join('')}${line.slice(54)}\n`;
    }),
  );
  const code = String(1000 + seed);
  return `HEADER    POLYUBIQUITIN${code.padStart(43)}\nEXPDTA    X-RAY DIFFRACTION\nREMARK   2 RESOLUTION.    1.80 ANGSTROMS.\n${units.flat().join('')}`;
}

const structures = (count: number, length: number): string =>
  Array.from({ length: count }, (_, seed) => polyubiquitin(length, seed)).join('#!PAT\n');

function variants(count: number, length: number): string {
  const [{ residues }] = listProteins(readInput(polyubiquitin(length, 0)).parts[0] as Structures);
  const random = seededRandom(4);
  return asFasta(Array.from({ length: count }, () => mutate(residues, 0.3, random)));
}

/** A template, and variants of it to model. */
const targets = (count: number, length: number): string =>
  `${polyubiquitin(length, 0)}#!PAT\n${variants(count, length)}`;

function cases(macros: string[], shared: Omit<Case, 'macro'>): Case[] {
  return macros.map((macro) => ({ macro, ...shared }));
}

const EACH_ALONE = { input: proteome, length: 350, needs: [1, 1] as Case['needs'] };
const OF_COLUMNS = { ...EACH_ALONE, input: alignment, count: 300 };
const MOTIFS = 'src/core/tools/motifs/fixtures';
const GENES = '-d sample:dna';

// prettier-ignore
export const CASES: Case[] = [
  ...cases(
    ['protparam', 'compo', 'hydropathy', 'digest', 'filter -min 340', 'seg', 'xnu', 'ncoils', 'tmscan',
      'pattern -p N-x-[ST]', `prosite -d ${MOTIFS}/prosite.dat`, 'seqname', 'segment', 'fasta', 'pir', 'selex', 'xml', 'pdb', 'table', 'summary', 'json', 'seg | gff'],
    { ...EACH_ALONE, count: 1000 },
  ),
  ...cases(['translate'], { ...EACH_ALONE, input: genes, count: 1000 }),
  ...cases(
    ['ssnet', 'sshmm', 'ssnear', 'ssinfo', 'access', 'locate', 'signal', 'tmnet', 'disorder',
      'seg, ncoils | globular'],
    { ...EACH_ALONE, count: 5 },
  ),
  ...cases(['leaf', 'cdhit', 'edges', 'cluster', 'split', 'split | leaks'], { input: proteome, count: 200, length: 250, needs: [2, 2] }),
  ...cases(
    ['search', 'itersearch', 'fasta36', 'ssearch -d pdb_seq', 'ggsearch -d pdb_seq', 'glsearch -d pdb_seq',
      `tfastx ${GENES}`, `tfasty ${GENES}`],
    { ...EACH_ALONE, count: 1, length: 250 },
  ),
  ...cases(['fastx -d pdb_seq', 'fasty -d pdb_seq'], { ...EACH_ALONE, input: genes, count: 1, length: 250 }),
  ...cases(['align'], { input: family, count: 20, length: 250, needs: [1, 2] }),
  ...cases(['needle', 'water', 'dotplot'], { input: family, count: 2, length: 1000, needs: [1, 2] }),
  ...cases(
    ['trim', 'consensus', 'hmmbuild', 'logo', 'color', 'mview', 'msf', 'clustal', 'stockholm', 'phylip', 'a3m'],
    OF_COLUMNS,
  ),
  ...cases([`hmmscan -d ${MOTIFS}/Pkinase.hmm.gz`], { ...EACH_ALONE, count: 100 }),
  ...cases(['search -d pdb_seq | sim2ali', 'search -d pdb_seq | m8'], { ...EACH_ALONE, input: variants, count: 1, length: UBIQUITIN }),
  ...cases(['hmmbuild | hmmsearch -d pdb_seq'], { ...OF_COLUMNS, count: 30, length: 200 }),
  ...cases(['matrix', 'bionj', 'nj', 'upgma', 'bionj | treeview'], { ...OF_COLUMNS, count: 200, needs: [2, 1] }),
  ...cases(
    ['dssp', 'pdbgeo', 'contacts', 'envclass', 'pairpot', 'envtree', 'select -nowater', 'cif', 'view3d', 'fit', 'pdbcull -l 1', 'dataset'],
    { ...EACH_ALONE, input: structures, count: 3, length: 3 * UBIQUITIN },
  ),
  ...cases(['closest -coverage 5'], { ...EACH_ALONE, input: variants, count: 20, length: UBIQUITIN }),
  ...cases(['structalign'], { input: structures, count: 2, length: 2 * UBIQUITIN, needs: [2, 2] }),
  ...cases(['model'], { ...EACH_ALONE, input: targets, count: 1, length: 2 * UBIQUITIN }),
];
