import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { stepFolder, writeStep } from '../src/node/outFolder';
import { checkMacro } from '../src/core/macro/check';
import type { Table } from '../src/core/model/data';
import { describeFailure } from '../src/core/model/errors';
import type { Output } from '../src/core/model/output';
import { listFiles } from '../src/node/files';
import { runNodePlan } from '../src/node/run';
import { starterPath } from './structures';

/** A folder that lasts as long as the test. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'patina-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const readStarterText = (code: string) =>
  gunzipSync(readFileSync(starterPath(code))).toString();

/** A made-up X-ray entry, with the atoms of some starter structures. */
export function xrayEntry(code: string, resolution: number, from = [code], organism = 'UNKNOWN') {
  const atoms = from.flatMap((each) => readStarterText(each).match(/^(ATOM|TER).*/gm)!);
  return [
    `${'HEADER'.padEnd(62)}${code.toUpperCase()}`,
    'COMPND    MOL_ID: 1;',
    'COMPND   2 CHAIN: A, B, C, D;',
    'SOURCE    MOL_ID: 1;',
    `SOURCE   2 ORGANISM_SCIENTIFIC: ${organism};`,
    'EXPDTA    X-RAY DIFFRACTION',
    `REMARK   2 RESOLUTION.    ${resolution.toFixed(2)} ANGSTROMS.`,
    'REMARK   3   R VALUE            (WORKING SET) : 0.180',
    ...atoms,
    'END\n',
  ].join('\n');
}

/** A folder of starter structures, given by their codes, and of entries, given by their text. */
export function makeFolder(...entries: string[]): string {
  const folder = join(scratch(), 'in');
  mkdirSync(folder);
  for (const entry of entries) {
    if (entry.length === 4) copyFileSync(starterPath(entry), join(folder, `${entry}.pdb.gz`));
    else writeFileSync(join(folder, `${entry.slice(62, 66).toLowerCase()}.pdb`), entry);
  }
  return folder;
}

/** As `patina run MACRO PATH --out OUT` does, but on this thread. Gives the first output. */
export async function runOn(macro: string, path: string, out?: string) {
  const { plan, faults } = checkMacro(macro);
  if (faults.length) throw new Error(faults[0].message);
  const outcomes = await runNodePlan(plan, [await listFiles(path, out)], {
    threads: 1,
    getFolder: (step, index) => out && stepFolder(out, index, step.tool),
    onOutput: (output, index) => (out ? writeStep(out, index, output, () => {}) : undefined),
  });
  const steps = outcomes.map((outcome) => {
    if ('value' in outcome) return outcome.value;
    throw new Error('failure' in outcome ? describeFailure(outcome.failure) : 'Skipped.');
  });
  return { ...steps[0], steps };
}

export const side = ({ sides }: Pick<Output, 'sides'>, name: string) =>
  sides.find((each) => each.name === name)!.value;

/** Some columns of a side result, each row joined by spaces. */
export function readRows(output: Pick<Output, 'sides'>, name: string, ...columns: string[]) {
  const table = side(output, name) as Table;
  return table.rows.map((row) =>
    columns
      .map((column) => row[table.columns.indexOf(column)])
      .join(' ')
      .trim(),
  );
}
