/**
 * `structalign` beside TM-align. Parts: scorer, reference (the 29 pairs), related and unrelated
 * (pairs drawn from the single chains), many. Our CPU time is that of a started process, reading
 * and writing included. Every alignment is scored again by `TMalign -I`.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readInput } from '../src/core/formats/read';
import { seededRandom, shuffle } from '../src/core/methods/random';
import { extractObservedTrace, scorePair } from '../src/core/methods/superposition/trace';
import type { Alignment } from '../src/core/model/alignment';
import type { Table } from '../src/core/model/data';
import { concatenate } from '../src/core/model/merge';
import type { Protein } from '../src/core/model/structure';
import { mapRowToRow } from '../src/core/methods/structure/chainMatch';
import { run } from '../test/run';
import { measure, PATINA, printTable, score, SCRATCH, shell, wanted } from './measure';
import { mean, readRows, STRUCTURES } from './structurePairs';

const DRAWN = 60;

function unpacked(path: string): string {
  const file = join(SCRATCH, path.replace(/^.*\/|\.gz$/g, ''));
  writeFileSync(file, gunzipSync(readFileSync(join(STRUCTURES, path))));
  return file;
}

type Timed = Awaited<ReturnType<typeof run>> & { cpu: number };

async function ours(files: string[]): Promise<Timed> {
  const start = process.cpuUsage();
  const parts = files.flatMap((file) => readInput(readFileSync(file), file).parts);
  // `TMalign -I` can read only rows that have the residues which it counts.
  const result = await run(
    'structalign -residues standard | fasta',
    concatenate(parts, console.warn),
  );
  const { user, system } = process.cpuUsage(start);
  return { ...result, cpu: (user + system) / 1e6 };
}

const figures = (report: string, pattern: RegExp): number[] =>
  [...report.matchAll(pattern)].map((match) => Number(match[1]));
const tmScoresIn = (report: string): number[] => figures(report, /^TM-score= *([\d.]+)/gm);
const rmsdIn = (report: string): number => figures(report, /RMSD= *([\d.]+)/g)[0];

async function compare(name: string, paths: string[][]): Promise<(string | number)[]> {
  const pairs = paths.map((pair) => pair.map(unpacked));
  // One timing of all, since a single run is shorter than the clock's tick.
  const native = measure(pairs.map((pair) => `TMalign ${pair.join(' ')}`).join('; '));
  const reports = native.stdout.split('Name of Chain_1').slice(1);
  const fasta = join(SCRATCH, 'aligned.fa');
  const results: Timed[] = [];
  for (const pair of pairs) results.push(await ours(pair));
  const outcomes = results.map(({ text, steps, cpu }, k) => {
    writeFileSync(fasta, text);
    const again = shell(`TMalign ${pairs[k].join(' ')} -I ${fasta}`);
    const [rmsd, , ...claimed] = (steps[0].sides[0].value as Table).rows[0].slice(5).map(Number);
    return {
      cpu,
      own: Math.max(...tmScoresIn(again)),
      peer: Math.max(...tmScoresIn(reports[k])),
      rmsds: [rmsd, rmsdIn(reports[k])],
      scoreError: Math.max(...tmScoresIn(again).map((tm, side) => Math.abs(tm - claimed[side]))),
      rmsdError: Math.abs(rmsdIn(again) - rmsd),
    };
  });
  const both = (digits: number, ...lists: number[][]): string =>
    lists.map((values) => mean(values).toFixed(digits)).join(' / ');
  const gains = outcomes.map(({ own, peer }) => own - peer);
  return [
    `${name} (${pairs.length})`,
    both(
      4,
      outcomes.map(({ own }) => own),
      outcomes.map(({ peer }) => peer),
    ),
    `${Math.min(...gains).toFixed(3)} to ${Math.max(...gains).toFixed(3)}`,
    both(2, ...[0, 1].map((side) => outcomes.map(({ rmsds }) => rmsds[side]))),
    `${Math.max(...outcomes.map(({ scoreError }) => scoreError)).toFixed(4)}, ${Math.max(...outcomes.map(({ rmsdError }) => rmsdError)).toFixed(2)} Å`,
    (mean(outcomes.map(({ cpu }) => cpu)) * pairs.length) / native.cpu,
  ];
}

const chains = readRows('chains/chains.tsv');

function drawn(related: boolean): string[][] {
  const families = chains.map((row) =>
    row.scop_superfamilies.split(',').filter((name) => name !== '-'),
  );
  const pairs = chains.flatMap((a, i) =>
    chains
      .slice(0, i)
      .flatMap((b, j) =>
        families[i].some((name) => families[j].includes(name)) === related
          ? [[`chains/${a.file}`, `chains/${b.file}`]]
          : [],
      ),
  );
  return shuffle(pairs, seededRandom(1)).slice(0, DRAWN);
}

const sets: Record<string, () => string[][]> = {
  reference: () =>
    readRows('pairs/pairs.tsv').map(({ file1, file2 }) => [`pairs/${file1}`, `pairs/${file2}`]),
  related: () => drawn(true),
  unrelated: () => drawn(false),
};
// Five chains, and so ten pairs, load and compile the code.
await ours(chains.slice(0, 5).map(({ file }) => unpacked(`chains/${file}`)));
const rows = [];
for (const name of Object.keys(sets).filter(wanted)) rows.push(await compare(name, sets[name]()));
if (rows.length) {
  const columns = [
    'Pairs',
    'TM-score, ours / TM-align',
    'Gain by pair',
    'RMSD, Å',
    'Most off TMalign -I',
    'CPU ratio (at most 3)',
  ];
  printTable('Structure alignment', columns, rows);
}

if (wanted('many')) {
  const lines = [];
  for (const family of ['c.1.8', 'c.2.1', 'a.1.1', 'b.1.1']) {
    const members = chains.filter((row) => row.scop_superfamilies.split(',').includes(family));
    const { value, steps, cpu } = await ours(members.map(({ file }) => unpacked(`chains/${file}`)));
    const { sequences, rows: aligned } = value as Alignment;
    const traces = (sequences as Protein[]).map(extractObservedTrace);
    const within = traces.flatMap((a, i) =>
      traces
        .slice(0, i)
        .map((b, j) => Math.max(...scorePair(a, b, mapRowToRow(aligned[i], aligned[j])).tmScores)),
    );
    const alone = (steps[0].sides[0].value as Table).rows.map((row) =>
      Math.max(...row.slice(-2).map(Number)),
    );
    lines.push([family, members.length, mean(within), mean(alone), cpu]);
  }
  printTable(
    'Many structures',
    ['Superfamily', 'Chains', 'TM-score within the alignment', 'Pair by pair', 'CPU s'],
    lines,
  );
}

if (wanted('scorer')) {
  const lines = ['structalign', 'structalign -residues standard'].map((call) => {
    const result = score('superpose', 'structures/pairs', `${PATINA} run '${call} | fasta' {}`);
    return [`\`${call}\``, result.tm_score, result.tm_align];
  });
  printTable('The scorer', ['Call', 'TM-score', 'TM-align'], lines);
}
