import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../src/core/methods/random';
import { readRows, type Case } from './alignCases';
import { printTable, SCRATCH } from './measure';
import { runInTab } from './tab';

const SEQUENCES = Number(process.env.SEQUENCES ?? 10_000);

/** A real family, widened with mutants: a tenth of the residues changed, and a few lost or gained. */
function widenedFamily({ files }: Case): string {
  const random = seededRandom(1);
  const members = readRows(files[files.length - 1]);
  return Array.from({ length: SEQUENCES }, (_, i) => {
    const parent = members[i % members.length];
    const mutate = (letter: string): string => {
      const [draw, other] = [random(), parent[Math.floor(random() * parent.length)]];
      if (draw < 0.004) return draw < 0.002 ? '' : letter + other;
      return draw < 0.1 ? other : letter;
    };
    return `>sequence_${i}\n${i < members.length ? parent : parent.replace(/./g, mutate)}\n`;
  }).join('');
}

/** Aligns a large family in Chromium. It needs the built site. */
export async function alignInTab(family: Case): Promise<void> {
  const path = join(SCRATCH, 'family.fa');
  writeFileSync(path, widenedFamily(family));
  const { seconds, megabytes } = await runInTab('align', path);
  printTable(
    `Alignment in a tab: ${family.name} widened with mutants`,
    ['Sequences', 'Seconds', 'Peak MB of the tab, with the viewer open (limit 1,000)'],
    [[SEQUENCES, seconds, megabytes]],
  );
}
