import { closeSync, existsSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { seededRandom } from '../src/core/methods/random';
import { debianFile } from './measure';

/** Swiss-Prot in 2025: 573,000 entries, 208 million residues. */
const ENTRIES = 573_000;
const MEAN_LENGTH = 363;
const BATCH = 5000;

/**
 * The path of a gzipped FASTA file of Swiss-Prot's size, or a `share` of it. Its entries are the
 * 20,000 UniProt proteins of MMseqs2's examples, over and over, with 10 to 80% of their residues
 * replaced and cut to give Swiss-Prot's mean length. It is made once and kept for later runs.
 */
export function largeLibrary(share = 1): string {
  const entries = Math.round(ENTRIES * share);
  const path = join(tmpdir(), `patina-library-${entries}.fasta.gz`);
  if (existsSync(path)) return path;
  const text = String(gunzipSync(readFileSync(debianFile('mmseqs2-examples', 'DB.fasta.gz'))));
  const models = [...text.matchAll(/^>\S+ (.*)\n([^>]*)/gm)].map(([, description, lines]) => ({
    description,
    residues: Buffer.from(lines.replace(/\s/g, '')),
  }));
  const all = Buffer.concat(models.map(({ residues }) => residues));
  const scale = (MEAN_LENGTH * models.length) / all.length;
  const random = seededRandom(2025);
  const record = (index: number): string => {
    const { description, residues } = models[index % models.length];
    const length = Math.max(1, Math.round(scale * residues.length));
    const from = Math.floor(random() * (residues.length - length + 1));
    const copy = Buffer.from(residues.subarray(from, from + length));
    const rate = 0.1 + 0.7 * random();
    for (let i = 0; i < length; i++) {
      if (random() < rate) copy[i] = all[Math.floor(random() * all.length)];
    }
    const lines = String(copy).replace(/.{1,60}/g, '$&\n');
    return `>sp|Z${index}|M${index}_SYNTH ${description}\n${lines}`;
  };
  const draft = `${path}.${process.pid}`;
  const file = openSync(draft, 'w');
  for (let first = 0; first < entries; first += BATCH) {
    const length = Math.min(BATCH, entries - first);
    const batch = Array.from({ length }, (_, i) => record(first + i));
    writeSync(file, gzipSync(batch.join(''), { level: 1 }));
  }
  closeSync(file);
  renameSync(draft, path);
  return path;
}
