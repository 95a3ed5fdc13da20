/** `tsx bench/geometry.ts [dssp] [area] [evaluation] [speed]`. Needs Debian's `dssp` and `freesasa`. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readInput } from '../src/core/formats/read';
import { extractBackbone } from '../src/core/methods/structure/backbone';
import { assignDssp, UNASSIGNED } from '../src/core/methods/structure/dssp';
import type { ScoreName } from '../src/core/methods/structure/evaluation/scores';
import { meanScore } from '../src/core/methods/structure/evaluation/threading';
import type { Sequences } from '../src/core/model/data';
import { listProteins, type Structures } from '../src/core/model/structure';
import { parseRows } from '../training/labelled';
import { readChains } from '../training/structure/chains';
import { heldOutTrials, TRAINERS, type Trial } from '../training/structure/heldOut';
import { quantile } from '../training/structure/statistics';
import { measure, PATINA, printTable, score, SCRATCH, SHARED, shell, wanted } from './measure';

const ENTRIES = join(SHARED, 'data/structures/entries');
const CHAINS = join(SHARED, 'data/structures/chains');

/** mkdssp reads a PDB file only if it starts with these. */
const HEADER = [
  'HEADER    PROTEIN                                 01-JAN-00   1XXX',
  'CRYST1    1.000    1.000    1.000  90.00  90.00  90.00 P 1           1',
];

/** Our letters and mkdssp's for a single chain, polyproline included. */
function bothAssignments(name: string): [string, string] {
  const atoms = gunzipSync(readFileSync(join(CHAINS, name)))
    .toString()
    // Without SEQRES, mkdssp would leave selenomethionine out.
    .replace(/^HETATM(.{11})MSE/gm, 'ATOM  $1MET')
    .split('\n')
    .filter((line) => line.startsWith('ATOM'))
    .map((line) => `${line.slice(0, 21)}A${line.slice(22)}`);
  const [file, text] = [join(SCRATCH, 'chain.pdb'), [...HEADER, ...atoms, ''].join('\n')];
  writeFileSync(file, text);
  const [ours] = assignDssp(
    [extractBackbone(listProteins(readInput(text).parts[0] as Structures)[0])],
    {
      polyproline: true,
    },
  );
  const [theirs] = (readInput(shell(`mkdssp --output-format dssp ${file}`)).parts[0] as Sequences)
    .sequences;
  return [ours.replaceAll(UNASSIGNED, ''), theirs.tracks?.['dssp.ss8'] as string];
}

if (wanted('dssp')) {
  const { agreement } = score('dssp', ENTRIES, `${PATINA} run 'dssp | table' {}`);
  const chains = readdirSync(CHAINS).filter((name) => name.endsWith('.pdb.gz'));
  const same = chains
    .map(bothAssignments)
    .flatMap(([ours, theirs]) => Array.from(theirs, (letter, i) => letter === ours[i]));
  printTable(
    'Secondary structure against mkdssp 4.2.2',
    ['Agreement on whole entries', 'Single chains', 'Their residues', 'Different'],
    [[agreement, chains.length, same.length, same.filter((agrees) => !agrees).length]],
  );
}

if (wanted('area')) {
  const rows = parseRows(readFileSync(join(ENTRIES, 'sasa.tsv'), 'utf8'));
  const ours = rows.map(({ file }) =>
    parseRows(shell(`${PATINA} run 'pdbgeo -out areas' ${join(ENTRIES, file)}`)),
  );
  const worst = ['total', 'apolar', 'polar'].map((column) =>
    Math.max(
      ...rows.map((row, k) => {
        const area = ours[k].reduce((sum, chain) => sum + Number(chain[column]), 0);
        return 100 * Math.abs(area / Number(row[column]) - 1);
      }),
    ),
  );
  printTable(
    'Accessible area: the largest difference from FreeSASA 2.1.2 (%)',
    ['Files', 'Total', 'Apolar', 'Polar'],
    [[rows.length, ...worst]],
  );
}

if (wanted('evaluation')) {
  const examples = readChains(CHAINS);
  const rows = (Object.keys(TRAINERS) as ScoreName[]).map((name) => {
    const trials = heldOutTrials(examples, name, [4, -4, 1, -1]);
    const winning = (from: number): string => {
      const wins = ({ native, shifted }: Trial): boolean =>
        shifted
          .slice(from, from + 2)
          .every((it) => meanScore(native.scores) > meanScore(it.scores));
      return `${((100 * trials.filter(wins).length) / trials.length).toFixed(1)}%`;
    };
    const spread = (values: number[], digits: number): string => {
      const [low, middle, high] = [0.05, 0.5, 0.95].map((q) => quantile(values, q).toFixed(digits));
      return `${middle} (${low} to ${high})`;
    };
    const both = [trials.map(({ native }) => native), trials.map(({ shifted }) => shifted[0])];
    const spreads = both.flatMap((threadings) => [
      spread(
        threadings.map(({ scores }) => meanScore(scores)),
        2,
      ),
      spread(
        threadings.map(({ z }) => z),
        1,
      ),
    ]);
    return [name, trials.length, winning(0), winning(2), ...spreads];
  });
  printTable(
    'Evaluation of held-out superfamilies: median (5th to 95th percentile)',
    [
      ...['Score', 'Chains', 'Native above ±4', 'Above ±1'],
      ...['Native mean', 'Native z', 'Shifted mean', 'Shifted z'],
    ],
    rows,
  );
}

if (wanted('speed')) {
  const file = join(SCRATCH, 'antibody.pdb');
  writeFileSync(file, gunzipSync(readFileSync(join(ENTRIES, '1igy.pdb.gz'))));
  const rows = [
    ['dssp', 'mkdssp --output-format dssp'],
    ['pdbgeo', 'freesasa --n-threads 1'],
  ].map(([tool, peer]) => {
    const ours = measure(`${PATINA} run '${tool} | summary' ${file} --threads 1`).cpu;
    const theirs = measure(`${peer} ${file}`).cpu;
    return [tool, ours, peer.split(' ')[0], theirs, ours / theirs];
  });
  printTable(
    'An antibody of 10,000 atoms: CPU seconds, start-up included',
    ['Tool', 'Patina', 'Peer', 'Its time', 'Ratio'],
    rows,
  );
}
