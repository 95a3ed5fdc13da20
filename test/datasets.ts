import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { openOutFolder } from '../src/node/outFolder';
import { planMacro, runMacro } from '../src/runtime/run';
import type { Table } from '../src/core/model/data';
import { describeFailure } from '../src/core/model/errors';
import type { Output } from '../src/core/model/output';
import { fileSource } from '../src/node/files';
import { nodeRunHost } from '../src/node/run';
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
  const run = await runMacro(planMacro(macro), [fileSource(path, out)], {
    ...nodeRunHost({ threads: 1, folder: out }),
    out: out ? { folder: await openOutFolder(out), command: '' } : undefined,
    warn: () => {},
  });
  if ('failures' in run) throw new Error(describeFailure(run.failures[0]));
  return { ...run.steps[0], steps: run.steps };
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
