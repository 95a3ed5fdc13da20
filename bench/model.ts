/**
 * Models of each chain of the reference pairs on the other, against the true structures. Parts:
 * homstrad (along the reference alignments) and scop40 (along TM-align's).
 */
import { join } from 'node:path';
import { measureChiTorsions } from '../src/core/methods/structure/sideChains';
import { torsionDifference } from '../src/core/methods/structure/vector';
import { identity, pairPoints } from '../src/core/methods/superposition/motion';
import { GAP } from '../src/core/model/alignment';
import {
  listProteins,
  residuesAlong,
  extractTrace,
  type Protein,
  type Structures,
} from '../src/core/model/structure';
import { mapRowToRow } from '../src/core/methods/structure/chainMatch';
import { inspect } from '../test/models';
import { run } from '../test/run';
import { readStructure } from '../test/structures';
import { printTable, wanted } from './measure';
import { mean, readRows, STRUCTURES } from './structurePairs';

/** TM-align's rows lack selenomethionine, which is put back here, unaligned. */
function withModified(rows: string[], proteins: Protein[]): string[] {
  const cells = rows.map((row) => [...row]);
  proteins.forEach((protein, k) => {
    if (rows[k].replaceAll(GAP, '').length === protein.residues.length) return;
    residuesAlong(protein).forEach((residue, i) => {
      if (residue?.name !== 'MSE') return;
      const column =
        [...cells[k].keys()].filter((at) => cells[k][at] !== GAP)[i] ?? cells[k].length;
      cells.forEach((row, own) => row.splice(column, 0, own === k ? 'M' : GAP));
    });
  });
  return cells.map((row) => row.join(''));
}

function rmsd(a: Float64Array, b: Float64Array, partners: Int32Array): number {
  const pairs = pairPoints(a, b, partners);
  return pairs.rmsd(pairs.fit(identity()));
}

function firstChis(protein: Protein): number[] {
  const { atoms } = protein.chain.models[0];
  return residuesAlong(protein).map(
    (residue, i) => (residue && measureChiTorsions(atoms, residue, protein.residues[i])[0]) ?? NaN,
  );
}

interface Outcome {
  name: string;
  /** The model's CA RMSD less the template's, over the aligned residues. */
  excess: number;
  /** Aligned residues that the model lacks. */
  lost: number;
  origins: string;
  faults: string[];
  clashes: string[];
  /** Whether chi 1 is within 40°, for identical and for changed residues. */
  chis: { same: boolean; right: boolean }[];
  seconds: number;
}

async function modelOn(truth: Protein, template: Protein, rows: string[]): Promise<Outcome> {
  const target = { id: 'target', description: '', residues: truth.residues };
  const start = process.cpuUsage();
  const { value } = await run('model', { kind: 'alignment', sequences: [target, template], rows });
  const { user, system } = process.cpuUsage(start);
  const [model] = listProteins(value as Structures);
  const [real, built, given] = [truth, model, template].map((protein) =>
    extractTrace(protein, 'CA'),
  );
  const aligned = mapRowToRow(rows[0], rows[1]);
  const partners = aligned.map((j, i) =>
    Number.isNaN(real[3 * i] + built[3 * i] + given[3 * j]) ? -1 : j,
  );
  const [right, own] = [truth, model].map(firstChis);
  return {
    name: `${truth.id} on ${template.id}`,
    excess:
      rmsd(
        real,
        built,
        partners.map((j, i) => (j < 0 ? -1 : i)),
      ) - rmsd(real, given, partners),
    lost: aligned.filter((j, i) => j !== partners[i]).length,
    origins: model.tracks?.['model.origin'] as string,
    ...inspect(model),
    chis: [...partners.keys()]
      .filter((i) => partners[i] >= 0 && !Number.isNaN(right[i] + own[i]))
      .map((i) => ({
        same: truth.residues[i] === template.residues[partners[i]],
        right: torsionDifference(right[i], own[i]) <= 40,
      })),
    seconds: (user + system) / 1e6,
  };
}

const native = readRows('pairs/tmalign.tsv');
for (const set of ['homstrad', 'scop40'].filter(wanted)) {
  const outcomes: Outcome[] = [];
  for (const [k, pair] of readRows('pairs/pairs.tsv').entries()) {
    if (pair.set !== set) continue;
    const [a, b] = [pair.file1, pair.file2].map(
      (file) => readStructure(join(STRUCTURES, 'pairs', file)).proteins[0],
    );
    const { aligned1, aligned2 } = set === 'homstrad' ? pair : native[k];
    const rows = withModified([aligned1, aligned2], [a, b]);
    outcomes.push(await modelOn(a, b, rows), await modelOn(b, a, [rows[1], rows[0]]));
  }
  const total = (of: (outcome: Outcome) => number): number =>
    outcomes.reduce((sum, one) => sum + of(one), 0);
  const share = (same: boolean): number =>
    mean(
      outcomes.flatMap(({ chis }) =>
        chis.filter((chi) => chi.same === same).map(({ right }) => Number(right)),
      ),
    );
  const marks = outcomes.map(({ origins }) => origins).join('');
  outcomes.sort((a, b) => b.excess - a.excess);
  printTable(
    `${outcomes.length} models, ${set}`,
    ['Measure', 'Value'],
    [
      ['RMSD over the template’s, mean, Å', mean(outcomes.map(({ excess }) => excess))],
      ...outcomes
        .slice(0, 3)
        .map(({ name, excess }) => [`The same, ${name} (at most 0.1)`, excess]),
      ['Aligned residues left out', total(({ lost }) => lost)],
      [
        'Broken bonds and wrong hands',
        outcomes
          .flatMap(({ name, faults }) => faults.map((fault) => `${name}: ${fault}`))
          .join('; ') || 0,
      ],
      [
        'Pairs of atoms under 2.2 Å',
        outcomes
          .flatMap(({ name, clashes }) => clashes.map((clash) => `${name}: ${clash}`))
          .join('; ') || 0,
      ],
      ['Chi 1 within 40°, identical residues', share(true)],
      ['Chi 1 within 40°, changed residues', share(false)],
      [
        'Residues marked C, S, A, B, -',
        [...'CSAB-'].map((mark) => marks.split(mark).length - 1).join(', '),
      ],
      ['CPU s per model', total(({ seconds }) => seconds) / outcomes.length],
    ],
  );
}
