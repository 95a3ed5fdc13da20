/** Parts: `seeded`, `iterated`, `fasta`, `ssearch`, `cells`, `large`. SCALE=0.01 tries them quickly. */
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { seededRandom, shuffle } from '../src/core/methods/random';
import {
  debianFile,
  measure,
  PATINA,
  PEER,
  printTable,
  score,
  SCRATCH,
  SHARED,
  shell,
  wanted,
} from './measure';

const SCALE = Number(process.env.SCALE ?? 1);
const SCOP = 'search/scop40-dev.fa.gz';
const SWISS_PROT = { entries: 573_000, residues: 208e6 };

const PAIRS = {
  seeded: ['search', 'blastp'],
  iterated: ['itersearch', 'psiblast'],
  fasta: ['fasta36', 'fasta36'],
  ssearch: ['ssearch', 'ssearch'],
};

function proteinsIn(path: string): string[] {
  const records = gunzipSync(readFileSync(path)).toString().split('>').slice(1);
  return records.map((text) => text.slice(text.indexOf('\n')).replace(/\s/g, '')).filter(Boolean);
}

function writeFasta(name: string, proteins: readonly string[]): string {
  const path = join(SCRATCH, name);
  writeFileSync(path, proteins.map((text, i) => `>${name}${i}\n${text}\n`).join(''));
  return path;
}

function sensitivity(): void {
  const options = { step: Math.round(5 / SCALE) };
  const rows = Object.entries(PAIRS).flatMap(([part, [tool, peer]]) => {
    if (!wanted(part)) return [];
    const command = `${PATINA} run "${tool} -d {library} | m8" {} --threads 1`;
    const ours = score('search', SCOP, command, options);
    const theirs = score('search', SCOP, `${PEER} ${peer} {} {library}`, options);
    const both = (name: string): string => `${ours[name]} (${theirs[name]})`;
    const figures = ['sensitivity', 'false_per_query_at_0.1', 'cpu'].map(both);
    return [[`${tool} (native ${peer})`, ...figures, ours.cpu / theirs.cpu]];
  });
  const columns = ['Tool', 'Sensitivity', 'False hits per query, E ≤ 0.1', 'CPU s', 'CPU ratio'];
  if (rows.length) printTable('Search of SCOP40', columns, rows);
}

function cellsPerSecond(): void {
  const domains = proteinsIn(join(SHARED, 'data', SCOP));
  const queries = domains.filter((_, i) => i % Math.round(100 / SCALE) === 0);
  const cells = queries.join('').length * domains.join('').length;
  const [query, library] = [writeFasta('query', queries), writeFasta('domain', domains)];
  const ours = measure(`${PATINA} run "ssearch -d ${library} | m8" ${query} --threads 1`).cpu;
  const theirs = measure(`ssearch36 -T 1 -q -p -m 8 ${query} ${library}`).cpu;
  printTable(
    'Smith-Waterman, whole runs on one core',
    ['Billion cells a second', 'Native ssearch36', 'Share of native speed'],
    [[cells / ours / 1e9, cells / theirs / 1e9, theirs / ours]],
  );
}

/** Real proteins, each once with one residue in five redrawn, and then shuffled to make up the size. */
function writeLargeLibrary(sources: readonly string[], path: string): void {
  const random = seededRandom(1);
  const entries = Math.round(SWISS_PROT.entries * SCALE);
  const meanLength = SWISS_PROT.residues / SWISS_PROT.entries;
  const cut = (meanLength * sources.length) / sources.join('').length;
  for (let from = 0; from < entries; from += sources.length) {
    const records = sources.slice(0, entries - from).map((source, i) => {
      const letters = [...source.slice(0, Math.round(source.length * cut))];
      const redraw = (letter: string): string =>
        random() < 0.2 ? source[Math.floor(random() * source.length)] : letter;
      const made = from ? shuffle(letters, random) : letters.map(redraw);
      return `>entry${from + i} made from a real protein\n${made.join('')}\n`;
    });
    appendFileSync(path, records.join(''));
  }
}

function largeLibrary(): void {
  const sources = proteinsIn(debianFile('mmseqs2-examples', 'DB.fasta.gz'));
  const library = join(SCRATCH, 'large.fa');
  writeLargeLibrary(sources, library);
  const query = writeFasta('one', [sources.find(({ length }) => length === 350) as string]);
  const patina = `PATINA_HOME=${join(SCRATCH, 'home')} ${PATINA}`;
  shell(`${patina} library import ${library} --name large`);
  shell(`makeblastdb -in ${library} -dbtype prot -out ${library}`);
  const blastp = measure(`blastp -query ${query} -db ${library} -outfmt 6`);
  const rows = [1, 2].map((threads) => {
    const cost = measure(`${patina} run "search -d large | m8" ${query} --threads ${threads}`);
    return [`search, ${threads} worker${threads > 1 ? 's' : ''}`, cost] as const;
  });
  printTable(
    'One query of 350 residues against a library of Swiss-Prot’s size',
    ['Program', 'Wall s', 'Ratio to blastp', 'MB', 'Hits with E ≤ 0.001'],
    [['blastp', blastp] as const, ...rows].map(([name, { wall, megabytes, stdout }]) => [
      name,
      wall,
      wall / blastp.wall,
      Math.round(megabytes),
      stdout.split('\n').filter((line) => Number(line.split('\t')[10]) <= 0.001).length,
    ]),
  );
}

sensitivity();
if (wanted('cells')) cellsPerSecond();
if (wanted('large')) largeLibrary();
