/** A tree of 5,000 leaves beside quicktree. A number on the command line sets another size. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../src/core/methods/random';
import { measure, PATINA, printTable, SCRATCH, SHARED, shell } from './measure';

const LEAVES = Number(process.argv[2] ?? 5000);
/** The share of its residues that a copy takes from another member of the family. */
const DIVERGENCE = 0.1;

/** A real family of a thousand, aligned, and made up to the size with diverged copies. */
function alignment(family: string): string {
  const rows = shell(
    `mafft --quiet --retree 1 --anysymbol ${SHARED}/data/msa/balifam1000/${family}.in.fa`,
  )
    .split(/^>.*/m)
    .slice(1)
    .map((row) => row.replace(/\s/g, '').toUpperCase());
  const random = seededRandom(1);
  const lines = Array.from({ length: LEAVES }, (_, i) => {
    const copy = rows[i % rows.length].replace(/[A-Z]/g, (letter, column: number) => {
      const other = rows[Math.floor(random() * rows.length)][column];
      return i >= rows.length && other !== '-' && random() < DIVERGENCE ? other : letter;
    });
    return `s${i} ${copy}\n`;
  });
  const path = join(SCRATCH, `${family}.sto`);
  writeFileSync(path, `# STOCKHOLM 1.0\n${lines.join('')}//\n`);
  return path;
}

const rows = ['PF01381', 'PF00009'].flatMap((family) => {
  const path = alignment(family);
  const peer = measure(`quicktree -in a -out t ${path}`);
  return ['bionj', 'nj -model kimura'].map((macro) => {
    const { cpu, megabytes } = measure(`${PATINA} run '${macro}' ${path} --threads 1`);
    return [family, `\`${macro}\``, cpu, peer.cpu, cpu / peer.cpu, Math.round(megabytes)];
  });
});
const columns = ['Family', 'Macro', 'CPU s', 'quicktree', 'Ratio (at most 3)', 'MB'];
printTable(`A tree of ${LEAVES} leaves from an alignment`, columns, rows);
