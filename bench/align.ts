/**
 * `align` beside its peers. Arguments choose parts (balibase, balifam100, balifam1000, confidence,
 * tab) and programs (patina, or a peer's name); without any of either kind, all are run.
 */
import { mkdirSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { halves, MOST_BALIBASE_RESIDUES, readCases, type Case } from './alignCases';
import { printCalibration } from './alignConfidence';
import { PATINA, PEER, printTable, score, SCRATCH, SHARED } from './measure';

/** Each set's peers. Times are given as ratios to the first; of two, to the slower. */
const SETS: Record<string, { yardsticks: string[]; others: string[] }> = {
  balibase: { yardsticks: ['linsi'], others: ['muscle5', 'mafft', 'clustalo', 'kalign'] },
  balifam100: { yardsticks: ['mafft', 'clustalo'], others: ['kalign'] },
  balifam1000: { yardsticks: ['mafft', 'clustalo'], others: ['kalign'] },
};

const PARTS = [...Object.keys(SETS), 'confidence', 'tab'];
const PROGRAMS = ['patina', ...SETS.balibase.yardsticks, ...SETS.balibase.others];

function chosen(names: readonly string[]): readonly string[] {
  const named = names.filter((name) => process.argv.includes(name));
  return named.length ? named : names;
}

function loadCases(set: string): Case[] {
  const cases = readCases(join(SHARED, 'data/msa', set));
  return set === 'balibase'
    ? cases.filter(({ residues }) => residues <= MOST_BALIBASE_RESIDUES)
    : cases;
}

function writeCases(name: string, cases: readonly Case[]): string {
  const folder = join(SCRATCH, name);
  mkdirSync(folder);
  for (const file of cases.flatMap(({ files }) => files))
    symlinkSync(file, join(folder, basename(file)));
  return folder;
}

function compare(set: string): void {
  const { yardsticks, others } = SETS[set];
  const folders = Object.entries(halves(loadCases(set))).map(([half, cases]) =>
    writeCases(`${set}-${half}`, cases),
  );
  const programs = ['patina', ...yardsticks, ...others].filter((name) =>
    chosen(PROGRAMS).includes(name),
  );
  const results = programs.map((program) => {
    const command =
      program === 'patina'
        ? `${PATINA} run "align | fasta" {} --threads 1`
        : `${PEER} ${program} {}`;
    const [tuning, heldOut] = folders.map((folder) => score('msa', folder, command));
    const mean = (figure: string): number =>
      (tuning[figure] * tuning.cases + heldOut[figure] * heldOut.cases) /
      (tuning.cases + heldOut.cases);
    const pairs = [{ sp: mean('sp'), tc: mean('tc') }, tuning, heldOut].map(
      ({ sp, tc }) => `${sp.toFixed(3)} / ${tc.toFixed(3)}`,
    );
    return { program, pairs, cpu: tuning.cpu + heldOut.cpu };
  });
  const slowest = Math.max(
    0,
    ...results.filter(({ program }) => yardsticks.includes(program)).map(({ cpu }) => cpu),
  );
  printTable(
    `Alignment: ${set}, SP / TC`,
    [
      'Program',
      'All',
      'Tuning half',
      'Held-out half',
      'CPU s',
      `Ratio to ${yardsticks.join(' or ')}`,
    ],
    results.map(({ program, pairs, cpu }) => [
      program,
      ...pairs,
      cpu,
      slowest ? cpu / slowest : '',
    ]),
  );
}

const unknown = process.argv.slice(2).filter((word) => ![...PARTS, ...PROGRAMS].includes(word));
if (unknown.length)
  throw new Error(`Choose from ${[...PARTS, ...PROGRAMS].join(', ')}; not ${unknown.join(', ')}.`);

for (const part of chosen(PARTS)) {
  if (part in SETS) compare(part);
  else if (part === 'confidence') await printCalibration(halves(loadCases('balibase')).heldOut);
  else await (await import('./alignTab')).alignInTab(loadCases('balifam1000')[0]);
}
