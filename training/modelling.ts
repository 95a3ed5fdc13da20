/** Measures the bonds, Ramachandran tables and rotamers that `model` builds with. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readInput } from '../src/core/formats/read';
import {
  getCellCentre,
  torsionClass,
  RAMACHANDRAN_CELLS,
  WELL_CELLS,
  findChiWell,
  type AtomGeometry,
  type Bond,
  type Parameters,
  type Rotamer,
  type SideChainParameters,
} from '../src/core/methods/modelling/parameters';
import { extractBackbone, measureBackboneTorsions } from '../src/core/methods/structure/backbone';
import {
  CHI_PATHS,
  measureChiTorsions,
  SIDE_CHAIN_ATOMS,
} from '../src/core/methods/structure/sideChains';
import {
  bondAngle,
  DEGREES_PER_RADIAN,
  distance,
  pointAt,
  torsion,
  torsionDifference,
  type Vector,
} from '../src/core/methods/structure/vector';
import { atomIndex, listProteins, residuesAlong, type Protein } from '../src/core/model/structure';

/** A whole residue within a chain. `-CA` and `-C` are atoms of the residue before it. */
interface Sample {
  letter: string;
  kind: string;
  atoms: Record<string, Vector>;
  phi: number;
  psi: number;
  chis: number[];
}

/** Atoms with a higher B factor are too uncertain to learn from. */
const HIGHEST_B = 50;
/** Rotamers rarer than this within their amino acid are left out. */
const RAREST = 0.002;

function takeSamples(protein: Protein): Sample[] {
  const backbone = extractBackbone(protein);
  const { phi, psi } = measureBackboneTorsions(backbone);
  const { atoms } = protein.chain.models[0];
  return residuesAlong(protein).flatMap((residue, i) => {
    const letter = protein.residues[i];
    if (!residue || !SIDE_CHAIN_ATOMS[letter] || Number.isNaN(phi[i] + psi[i])) return [];
    const own: Sample['atoms'] = {
      '-CA': pointAt(backbone.ca, i - 1),
      '-C': pointAt(backbone.c, i - 1),
    };
    for (const name of ['N', 'CA', 'C', 'O', ...SIDE_CHAIN_ATOMS[letter]]) {
      const atom = atomIndex(atoms, residue, name);
      if (atom < 0 || atoms.bFactors[atom] > HIGHEST_B) return [];
      own[name] = pointAt(atoms.xyz, atom);
    }
    const kind = torsionClass(protein.residues, i);
    return [
      {
        letter,
        kind,
        atoms: own,
        phi: phi[i],
        psi: psi[i],
        chis: measureChiTorsions(atoms, residue, letter),
      },
    ];
  });
}

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));
const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
const toEnergy = (probability: number): number => Math.round(-10 * Math.log(probability));
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** The median, which a few swapped atom names do not shift, of angles that repeat after `period`. */
function medianAngle(angles: number[], period = 360): number {
  const radians = angles.map((angle) => (2 * Math.PI * angle) / period);
  const mean =
    (Math.atan2(sum(radians.map(Math.sin)), sum(radians.map(Math.cos))) * period) / (2 * Math.PI);
  return rounded(
    median(angles.map((angle) => angle - period * Math.round((angle - mean) / period))),
    1,
  );
}

function fitBond(samples: Sample[], [a, b, c]: string[]): Bond {
  return {
    length: rounded(median(samples.map(({ atoms }) => distance(atoms[b], atoms[c]))), 3),
    angle: rounded(median(samples.map(({ atoms }) => bondAngle(atoms[a], atoms[b], atoms[c]))), 1),
  };
}

/** The samples' density in each cell, smoothed over `width` degrees. */
function density(samples: Sample[], cells: number, width: number): number[] {
  const near = (a: number, b: number): number =>
    Math.exp((Math.cos((a - b) / DEGREES_PER_RADIAN) - 1) * (DEGREES_PER_RADIAN / width) ** 2);
  const middles = Array.from({ length: cells }, (_, k) => getCellCentre(k, cells)[1]);
  const table = new Array<number>(cells * cells).fill(0);
  for (const { phi, psi } of samples) {
    const byPsi = middles.map((middle) => near(middle, psi));
    middles.forEach((middle, row) => {
      const byPhi = near(middle, phi);
      byPsi.forEach((value, column) => (table[row * cells + column] += byPhi * value));
    });
  }
  return table;
}

function groupBy(samples: Sample[], makeKey: (sample: Sample) => string): [string, Sample[]][] {
  const groups: Record<string, Sample[]> = {};
  for (const sample of samples) (groups[makeKey(sample)] ??= []).push(sample);
  return Object.keys(groups)
    .sort()
    .map((key) => [key, groups[key]]);
}

function ramachandran(samples: Sample[]): number[] {
  const table = density(samples, RAMACHANDRAN_CELLS, 8).map((value) => value + 0.05);
  const total = sum(table);
  return table.map((value) => toEnergy(value / total));
}

/** Each atom hangs from the first earlier atom that it is bonded to. */
function fitRecipes(letter: string, samples: Sample[]): AtomGeometry[] {
  const parents: Record<string, string> = { CA: 'N', N: 'C' };
  const names = ['CA', ...SIDE_CHAIN_ATOMS[letter]];
  return names.slice(1).map((name) => {
    const parent = names.find(
      (other) => distance(samples[0].atoms[name], samples[0].atoms[other]) < 2,
    ) as string;
    parents[name] = parent;
    const from = [parents[parents[parent]], parents[parent], parent];
    const chi = (CHI_PATHS[letter] ?? []).slice(2, -1).indexOf(parent);
    const torsions = samples.map(
      ({ atoms, chis }) =>
        torsion(atoms[from[0]], atoms[from[1]], atoms[from[2]], atoms[name]) - (chis[chi] ?? 0),
    );
    const bond = fitBond(samples, [from[1], parent, name]);
    return { name, from, ...bond, torsion: medianAngle(torsions), ...(chi >= 0 && { chi }) };
  });
}

/** The last torsion of these turns a flat group, and has no staggered wells: its period and step. */
const FLAT_ENDS: Record<string, [period: number, step: number]> = {
  D: [180, 30],
  E: [180, 45],
  F: [180, 30],
  Y: [180, 30],
  N: [360, 40],
  Q: [360, 60],
  H: [360, 40],
  W: [360, 30],
};

function fitRotamers(letter: string, samples: Sample[]): Rotamer[] {
  const last = samples[0].chis.length - 1;
  const binning = (k: number): [number, number] => (k === last && FLAT_ENDS[letter]) || [360, 120];
  const findBin = (chi: number, k: number): number =>
    Math.floor(((chi + 360) % binning(k)[0]) / binning(k)[1]);
  // Proline's ring has two puckers, which chi 1 tells apart.
  const makeKey = ({ chis }: Sample): string =>
    chis
      .slice(0, letter === 'P' ? 1 : 4)
      .map(findBin)
      .join();
  return groupBy(samples, makeKey)
    .filter(([, members]) => members.length >= RAREST * samples.length)
    .map(([, members]) => {
      const chis = members[0].chis.map((_, k) =>
        medianAngle(
          members.map((one) => one.chis[k]),
          binning(k)[0],
        ),
      );
      const well = findChiWell(chis[0]);
      const inWell = samples.filter((one) => findChiWell(one.chis[0]) === well).length;
      return { chis, well, energy: toEnergy(members.length / inWell) };
    })
    .filter(({ chis }) => letter !== 'P' || torsionDifference(chis[0], 0) < 60);
}

function fitSideChain(letter: string, samples: Sample[]): SideChainParameters {
  const atoms = fitRecipes(letter, samples);
  if (!CHI_PATHS[letter]) return { atoms, rotamers: [{ chis: [], well: 0, energy: 0 }], wells: [] };
  // Two samples' worth of the overall shares fills the cells that the data leave empty.
  const tables = [0, 1, 2].map((well) => {
    const members = samples.filter(({ chis }) => findChiWell(chis[0]) === well);
    const prior = (2 * (members.length + 1)) / samples.length;
    return density(members, WELL_CELLS, 14).map((value) => value + prior);
  });
  const wells = tables.map((table) =>
    table.map((value, cell) => toEnergy(value / sum(tables.map((each) => each[cell])))),
  );
  return { atoms, rotamers: fitRotamers(letter, samples), wells };
}

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: modelling.ts FOLDER, a folder of gzipped PDB files.');
const samples = readdirSync(folder)
  .filter((name) => name.endsWith('.pdb.gz'))
  .sort()
  .flatMap((name) => readInput(gunzipSync(readFileSync(join(folder, name))).toString()).parts)
  .flatMap((part) => (part.kind === 'structures' ? listProteins(part) : []))
  .flatMap(takeSamples);

const parameters: Parameters = {
  mainChain: {
    N: fitBond(samples, ['-CA', '-C', 'N']),
    CA: fitBond(samples, ['-C', 'N', 'CA']),
    C: fitBond(samples, ['N', 'CA', 'C']),
    O: fitBond(samples, ['CA', 'C', 'O']),
  },
  ramachandran: Object.fromEntries(
    groupBy(samples, ({ kind }) => kind).map(([kind, own]) => [kind, ramachandran(own)]),
  ),
  sideChains: Object.fromEntries(
    groupBy(samples, ({ letter }) => letter).map(([letter, own]) => [
      letter,
      fitSideChain(letter, own),
    ]),
  ),
};
writeFileSync('src/core/methods/modelling/weights.json', `${JSON.stringify(parameters)}\n`);
console.log(`Measured ${samples.length} residues.`);
