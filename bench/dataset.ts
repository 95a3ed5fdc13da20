/** Whether `dataset` keeps its memory flat, and splits without leaks, on the reference chains. */
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { measure, PATINA, printTable, SCRATCH, SHARED, shell } from './measure';

const CHAINS = join(SHARED, 'data/structures/chains');
const FILES = readdirSync(CHAINS).filter((name) => name.endsWith('.gz'));
const MACRO = 'dataset -features all';

/** Evenly spread over the chains. Past their number, they come again under other names. */
function sample(size: number): string {
  const folder = join(SCRATCH, `in-${size}`);
  mkdirSync(folder);
  for (let i = 0; i < size; i++) {
    const file = FILES[Math.floor((i * FILES.length) / size)];
    symlinkSync(join(CHAINS, file), join(folder, `${i}-${file}`));
  }
  return folder;
}

const sizes = process.argv.slice(2).map(Number);
const rows = (sizes.length ? sizes : [30, 300, 1500]).map((size) => {
  const out = join(SCRATCH, `out-${size}`);
  const command = `${PATINA} run '${MACRO} -not_remove_redundancies' ${sample(size)} --out ${out} --threads 1`;
  const [first, again] = [measure(command), measure(command)];
  const parts = ['train', 'valid', 'test'].map((part) => `${out}/1-dataset/dataset/${part}.fasta`);
  const [verdict] = shell(`${PATINA} run leaks ${parts.join(' ')} --threads 1`).split('\n');
  const leaks = verdict.startsWith('No similar pair') ? 0 : verdict;
  return [size, Math.round(first.megabytes), first.cpu, again.cpu, leaks];
});

printTable(
  `${MACRO}, one thread`,
  ['Entries', 'Peak memory (MB)', 'CPU (s)', 'CPU when resumed (s)', 'Leaks'],
  rows,
);
