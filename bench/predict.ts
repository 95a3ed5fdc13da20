/** The predictors: accuracy and calibration on the test sets, the gain from homologues, and time. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseRows, readRows, type Row } from '../training/labelled';
import {
  debianFile,
  measure,
  PATINA,
  printTable,
  score,
  SCRATCH,
  SHARED,
  shell,
  wanted,
} from './measure';

const MACRO_1 = 'dsc, simpa96, predator, psipred, seg, ncoils, tmpred, signalp | consensus | color';
const SECONDARY = ['ssnet', 'sshmm', 'ssnear', 'ssinfo'];

const testRows = (set: string): Row[] => readRows(`${SHARED}/data/predict/${set}-test.tsv.gz`);

function fastaFile(name: string, sequences: readonly string[]): string {
  const path = join(SCRATCH, name);
  writeFileSync(path, sequences.map((residues, i) => `>q${i}\n${residues}\n`).join(''));
  return path;
}

/** What was claimed for a call, and whether it was right. */
type Call = [confidence: number, right: boolean];
/** Reads a line of the output beside its protein's labels. Nothing where the truth is not known. */
type Judge = (line: Row, truth: Row, residue: number) => Call | undefined;

/** The mean gap between confidence and accuracy, over ten bins of confidence. */
function calibrationError(calls: readonly Call[]): number {
  const gaps = new Array<number>(10).fill(0);
  for (const [confidence, right] of calls)
    gaps[Math.min(9, Math.floor(10 * confidence))] += confidence - Number(right);
  return gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / calls.length;
}

const scoreCalls = (calls: readonly Call[]): number =>
  calls.filter(([, right]) => right).length / calls.length;

function readCalls(lines: readonly Row[], truths: readonly Row[], judge: Judge): Call[] {
  return lines
    .map((line) => judge(line, truths[Number(line.id.slice(1))], Number(line.position) - 1))
    .filter((call) => call !== undefined);
}

function letters(
  track: string,
  labels: string,
  reduce = (letter: string): string => letter,
): Judge {
  const confidence = `${track.split('.')[0]}.confidence`;
  return (line, truth, i) =>
    truth[labels][i] === '-'
      ? undefined
      : [Number(line[confidence]), reduce(line[track]) === reduce(truth[labels][i])];
}

/** Runs a scorer, and keeps what the macro printed. */
function scored(kind: string, set: string, macro: string): { figures: string; lines: Row[] } {
  const kept = join(SCRATCH, 'output.tsv');
  const result = score(
    kind,
    `predict/${set}-test.tsv.gz`,
    `${PATINA} run "${macro}" --threads 1 {} | tee ${kept}`,
  );
  const figures = Object.entries(result).filter(([name]) => name !== 'wall' && name !== 'cpu');
  return {
    figures: figures.map((figure) => figure.join(' ')).join(', '),
    lines: parseRows(readFileSync(kept, 'utf8')),
  };
}

if (wanted('secondary')) {
  const { lines } = scored('secondary', 'secondary', `${SECONDARY.join(', ')} | consensus | table`);
  const truths = testRows('secondary');
  printTable(
    'Secondary structure from single sequences',
    ['Method', 'Q3', 'Calibration error'],
    [...SECONDARY, 'consensus'].map((method) => {
      const calls = readCalls(lines, truths, letters(`${method}.ss`, 'ss3'));
      return [method, scoreCalls(calls), calibrationError(calls)];
    }),
  );
}

const burial = (letter: string): string => ('B01'.includes(letter) ? 'B' : 'E');
const location: Judge = (line, truth) => [
  Number(line['locate.confidence']),
  line['locate.location'] === truth.location,
];
const OTHERS: Record<string, [kind: string, set: string, writer: string, judge: Judge]> = {
  access: ['accessibility', 'secondary', 'table', letters('access.burial', 'rsa', burial)],
  signal: [
    'signal',
    'signal',
    'table',
    letters('signal.signal', 'labels', (letter) => ('SLT'.includes(letter) ? 'S' : '-')),
  ],
  tmnet: ['membrane', 'membrane', 'table', letters('tmnet.topology', 'topology')],
  tmscan: [
    'membrane',
    'membrane',
    'table',
    letters('tmscan.topology', 'topology', (letter) => (letter === 'M' ? 'M' : '-')),
  ],
  disorder: [
    'disorder',
    'disorder',
    'table',
    (line, { disorder }, i) =>
      disorder[i] === '-' ? undefined : [Number(line['disorder.disorder']), disorder[i] === '1'],
  ],
  locate: ['location', 'location', 'summary', location],
};

/** Figures that the scorers leave out. */
function more(tool: string, lines: readonly Row[], truths: readonly Row[]): string {
  if (tool === 'locate') {
    const far = readCalls(lines, truths, (line, truth) =>
      truth.near_train === '0' ? location(line, truth, 0) : undefined,
    );
    return `, ${scoreCalls(far).toFixed(3)} without a close training match`;
  }
  if (tool !== 'tmnet') return '';
  const tally = (label: string, what: string): string => {
    const found = new Set(
      lines.filter((line) => line['tmnet.topology'] === label).map(({ id }) => id),
    );
    const real = truths.flatMap(({ topology }, i) => (topology.includes(label) ? `q${i}` : []));
    const right = real.filter((id) => found.has(id)).length;
    return `, ${right} of ${real.length} ${what} (${found.size - right} false)`;
  };
  return tally('B', 'barrels') + tally('S', 'signal peptides');
}

const others = Object.entries(OTHERS)
  .filter(([tool]) => wanted(tool))
  .map(([tool, [kind, set, writer, judge]]) => {
    const { figures, lines } = scored(kind, set, `${tool} | ${writer}`);
    const truths = testRows(set);
    return [
      tool,
      figures + more(tool, lines, truths),
      calibrationError(readCalls(lines, truths, judge)),
    ];
  });
if (others.length)
  printTable('Other predictors', ['Tool', 'Accuracy', 'Calibration error'], others);

if (wanted('ncoils')) {
  const file = fastaFile(
    'coils.fa',
    testRows('disorder').map(({ sequence }) => sequence),
  );
  const theirs = shell(`ncoils -f < ${file}`).replace(/^>.*|\s/gm, '');
  const ours = parseRows(shell(`${PATINA} run "ncoils | table" ${file}`));
  const same = ours.filter(
    (line, i) => (line['ncoils.mask'] === 'X') === (theirs[i] === 'x'),
  ).length;
  printTable(
    'ncoils beside the native program',
    ['Residues', 'In coils', 'Agreeing'],
    [[ours.length, theirs.split('x').length - 1, same]],
  );
}

/** Each protein above its homologues in MMseqs2's sample of UniProt, without their insertions. */
function families(proteins: readonly Row[]): string[][] {
  const [queries, hits] = [
    fastaFile(
      'queries.fa',
      proteins.map(({ sequence }) => sequence),
    ),
    join(SCRATCH, 'hits'),
  ];
  const library = debianFile('mmseqs2-examples', 'DB.fasta.gz');
  shell(
    `mmseqs easy-search ${queries} ${library} ${hits} ${SCRATCH}/tmp --threads 1 -s 4 --format-output query,qstart,qaln,taln`,
  );
  const rows = proteins.map(({ sequence }) => [sequence]);
  for (const line of readFileSync(hits, 'utf8').trimEnd().split('\n')) {
    const [query, start, queryRow, subjectRow] = line.split('\t');
    const family = rows[Number(query.slice(1))];
    const matched = [...subjectRow].filter((_, column) => queryRow[column] !== '-').join('');
    family.push(('-'.repeat(Number(start) - 1) + matched).padEnd(family[0].length, '-'));
  }
  return rows;
}

if (wanted('homologues')) {
  const [fewest, most] = [5, 12];
  const proteins = testRows('secondary');
  const cases = families(proteins)
    .map((family, i) => ({ rows: family.slice(0, most + 1), truth: proteins[i] }))
    .filter(({ rows }) => rows.length > fewest)
    .slice(0, 50);
  const q3 = (flag: string, size: number): number[] => {
    const macro = `${SECONDARY.map((tool) => tool + flag).join(', ')} | table`;
    const outputs = cases.map(({ rows }) =>
      parseRows(
        shell(
          `${PATINA} run "${macro}" --threads 1 ${fastaFile('family.fa', rows.slice(0, size))}`,
        ),
      ),
    );
    return SECONDARY.map((tool) =>
      scoreCalls(
        outputs.flatMap((lines, i) =>
          readCalls(
            lines.filter(({ id }) => id === 'q0'),
            [cases[i].truth],
            letters(`${tool}.ss`, 'ss3'),
          ),
        ),
      ),
    );
  };
  const [alone, together] = [q3(' -single', 1), q3('', most + 1)];
  printTable(
    `Q3 of ${cases.length} test proteins with ${fewest} to ${most} homologues`,
    ['Method', 'Alone', 'With homologues'],
    SECONDARY.map((tool, k) => [tool, alone[k], together[k]]),
  );
}

if (wanted('time')) {
  const residues = testRows('location')
    .map(({ sequence }) => sequence)
    .join('');
  const cost = (macro: string, length: number): ReturnType<typeof measure> =>
    measure(
      `${PATINA} run "${macro}" ${fastaFile('one.fa', [residues.slice(0, length)])} > /dev/null`,
    );
  const startUp = cost('fasta', 500);
  printTable(
    'PAT’s macro 1 against length',
    ['Residues', 'Wall (s)', 'CPU (s)', 'CPU per 1,000 residues, less start-up (s)', 'MB'],
    [500, 2000, 8000, 35000].map((length) => {
      const { wall, cpu, megabytes } = cost(MACRO_1, length);
      return [length, wall, cpu, (1000 * (cpu - startUp.cpu)) / length, Math.round(megabytes)];
    }),
  );
}
