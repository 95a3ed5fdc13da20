import { alignCouples, allCouples, type AlignedPair } from '../../methods/superposition/allPairs';
import { alignMany, partnersIn } from '../../methods/superposition/multiple';
import {
  observedTrace,
  scorePair,
  type PairScores,
  type Trace,
} from '../../methods/superposition/trace';
import { GAP, type Alignment } from '../../model/alignment';
import { phase, type RunContext } from '../../model/context';
import type { Matrix, Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import type { SideResult, ToolResult } from '../../model/output';
import { sliceSequence, withProperties } from '../../model/sequence';
import type { Protein, Structures } from '../../model/structure';
import { count, list } from '../../model/words';
import { withResidues, type ResidueChoice } from '../coordinates/thinning';
import { alignable, chooseChains, type ChainChoice } from './chains';
import {
  isLocated,
  locate,
  noteEnsembles,
  rounded,
  tooFewStructures,
  warnOfShared,
  type Located,
} from './rows';
import { MOST_CHAINS } from './structalign';

interface Options {
  chains: ChainChoice;
  residues: ResidueChoice;
}

/** Unrelated chains reach about this TM-score by the shorter. */
const CHANCE = 0.4;
/** Of one thread, for each residue of each pair. */
const SECONDS_PER_RESIDUE = 3e-5;

/** Of a structure that stands in for a sequence, the part that the sequence matches. */
function matchedPart({ protein, residueMap }: Located): Protein {
  const matched = residueMap.filter((index) => index >= 0);
  return sliceSequence(protein, matched[0], matched[matched.length - 1] + 1) as Protein;
}

async function chainsToAlign(
  input: Structures | Sequences,
  options: Options,
  notes: string[],
  context: RunContext,
): Promise<Protein[]> {
  const found = input.kind === 'sequences' ? await locate(input.sequences, notes, context) : [];
  warnOfShared(found.filter(isLocated), context.warn);
  const given =
    input.kind === 'sequences'
      ? found.filter(isLocated).map((one) => [matchedPart(one)])
      : input.structures.map(({ proteins }) => proteins);
  const bare =
    input.kind === 'structures' ? input.structures.filter(({ proteins }) => !proteins.length) : [];
  if (bare.length)
    context.warn(
      `Left out, for want of a protein chain: ${list(bare.map(({ entry }) => entry.code))}.`,
    );
  const thinned = given.map((own) => own.map((protein) => withResidues(protein, options.residues)));
  const groups = thinned
    .map((own) =>
      alignable(
        own.map(({ row }) => row),
        context.warn,
      ),
    )
    .filter(({ length }) => length);
  const total =
    options.chains === 'all' || groups.length === 1 ? groups.flat().length : groups.length;
  if (total > MOST_CHAINS) {
    throw new InputError(
      `The limit of structalign is ${count(MOST_CHAINS, 'chain')}, but it gets ${count(total, 'chain')}.`,
      'Make the set smaller first, with leaf or pdbcull, or superpose it along its sequences: align | fit.',
    );
  }
  if (total < 2) {
    const lacking = found.filter((one) => !one.protein).map(({ query }) => query.id);
    throw tooFewStructures(
      'structalign',
      groups.flat().map(({ id }) => id),
      lacking,
    );
  }
  const chosen = await chooseChains(groups, options.chains, context);
  for (const { row, omission } of thinned.flat())
    if (omission && chosen.includes(row)) context.warn(omission);
  return chosen;
}

/** The rows, where each residue without coordinates gets a column to itself. */
function buildRows(
  proteins: readonly Protein[],
  traces: readonly Trace[],
  columns: Int32Array[],
): string[] {
  const pieces = proteins.map((): string[] => []);
  const lengths = proteins.map(() => 0);
  const next = proteins.map(() => 0);
  let width = 0;
  const put = (k: number, letters: string): void => {
    pieces[k].push(GAP.repeat(width - lengths[k]), letters);
    lengths[k] = width + letters.length;
  };
  const putUnobserved = (k: number): void => {
    const { indices } = traces[k];
    const letters = proteins[k].residues.slice((indices[next[k] - 1] ?? -1) + 1, indices[next[k]]);
    put(k, letters);
    width += letters.length;
  };
  const members = [...proteins.keys()];
  members.forEach(putUnobserved);
  const last = Math.max(...columns.map((own) => own[own.length - 1]));
  for (let column = 0; column <= last; column++) {
    const present = members.filter((k) => columns[k][next[k]] === column);
    for (const k of present) put(k, traces[k].letters[next[k]++]);
    width++;
    present.forEach(putUnobserved);
  }
  return pieces.map((own) => own.join('').padEnd(width, GAP));
}

function buildSides(
  proteins: Protein[],
  traces: readonly Trace[],
  pairs: readonly AlignedPair[],
): SideResult[] {
  const labels = proteins.map(({ id }) => id);
  const columns = [
    'id1',
    'id2',
    'length1',
    'length2',
    'aligned',
    'rmsd',
    'identity',
    'tm_score1',
    'tm_score2',
  ];
  const rows = pairs.map(({ first, second, aligned, rmsd, identity, tmScores }) => [
    labels[first],
    labels[second],
    traces[first].letters.length,
    traces[second].letters.length,
    aligned,
    rounded(rmsd, 2),
    rounded(100 * identity, 1),
    ...tmScores.map((score) => rounded(score, 4)),
  ]);
  const table: SideResult = { name: 'Pairs.tsv', value: { kind: 'table', columns, rows } };
  if (pairs.length === 1) return [table];
  const scores = new Float64Array(labels.length ** 2).fill(1);
  for (const { first, second, tmScores } of pairs) {
    scores[first * labels.length + second] = scores[second * labels.length + first] =
      (tmScores[0] + tmScores[1]) / 2;
  }
  const matrix = (
    measure: Matrix['measure'],
    words: string,
    of: (score: number) => number,
  ): Matrix => {
    const definition = `${words} the mean of a pair’s two TM-scores`;
    return { kind: 'matrix', labels, values: scores.map(of), measure, definition };
  };
  return [
    table,
    { name: 'TM-scores.txt', value: matrix('similarity', '100 times', (score) => 100 * score) },
    { name: 'Distances.txt', value: matrix('distance', '1 minus', (score) => 1 - score) },
  ];
}

function describePair(
  [a, b]: readonly Protein[],
  traces: readonly Trace[],
  scores: PairScores,
): string[] {
  const by = [a, b].map(
    ({ id }, k) =>
      `${scores.tmScores[k].toFixed(4)} by ${id} (${count(traces[k].letters.length, 'residue')})`,
  );
  return [
    `TM-score ${list(by)}.`,
    `${count(scores.aligned, 'residue')} aligned, RMSD ${scores.rmsd.toFixed(2)} Å, ${(100 * scores.identity).toFixed(1)}% identical.`,
  ];
}

function describeMany(columns: readonly Int32Array[], pairs: readonly AlignedPair[]): string[] {
  const filled = new Map<number, number>();
  for (const own of columns)
    for (const column of own) filled.set(column, (filled.get(column) ?? 0) + 1);
  const core = [...filled.values()].filter((members) => members === columns.length).length;
  const mean = pairs.reduce((sum, { tmScores }) => sum + Math.max(...tmScores), 0) / pairs.length;
  return [
    `${count(columns.length, 'chain')}, with ${count(core, 'column')} common to all.`,
    `Aligned two at a time, as in Pairs.tsv, their mean TM-score by the shorter is ${mean.toFixed(3)}.`,
  ];
}

function warnOfUnrelated(
  proteins: readonly Protein[],
  pairs: readonly AlignedPair[],
  context: RunContext,
): void {
  const related = new Set(
    pairs.flatMap(({ first, second, tmScores }) =>
      Math.max(...tmScores) >= CHANCE ? [first, second] : [],
    ),
  );
  const lone = proteins.filter((_, k) => !related.has(k)).map(({ id }) => id);
  if (lone.length)
    context.warn(
      `No TM-score of ${list(lone, 'or')} reaches ${CHANCE}, so the alignment may be chance.`,
    );
}

export async function runStructalign(
  input: Structures | Sequences,
  options: Options,
  context: RunContext,
): Promise<ToolResult<Alignment>> {
  const notes: string[] = [];
  const proteins = await chainsToAlign(
    input,
    options,
    notes,
    phase(context, 0, 0.1, 'Choosing chains'),
  );
  noteEnsembles(proteins, notes);
  const traces = proteins.map(observedTrace);
  const residues = traces.reduce((sum, { letters }) => sum + letters.length, 0);
  context.expect?.(SECONDS_PER_RESIDUE * residues * (traces.length - 1));

  const pairs = await alignCouples(
    traces,
    allCouples(traces.length),
    phase(context, 0.1, 0.9, 'Aligning pairs'),
  );
  const columns = alignMany(traces, pairs, phase(context, 0.9, 1, 'Joining').progress);
  warnOfUnrelated(proteins, pairs, context);
  const isPair = proteins.length === 2;
  const sequences = proteins.map((protein, k) => {
    if (!k) return protein;
    const { aligned, rmsd, tmScores } = isPair
      ? pairs[0]
      : scorePair(traces[0], traces[k], partnersIn(columns[0], columns[k]), pairs[k - 1].motion);
    return withProperties(protein, {
      'structalign.aligned': aligned,
      ...(aligned > 0 && { 'structalign.rmsd': rounded(rmsd, 2) }),
      'structalign.tm_by_first': rounded(tmScores[0], 4),
      'structalign.tm_by_own': rounded(tmScores[1], 4),
    });
  });
  return {
    value: { kind: 'alignment', sequences, rows: buildRows(proteins, traces, columns) },
    method: `Patina structalign, rigid alignment of CA atoms for the highest TM-score${isPair ? '' : ', all pairs joined along a guide tree'}`,
    notes: [
      ...notes,
      ...(isPair ? describePair(proteins, traces, pairs[0]) : describeMany(columns, pairs)),
    ],
    sides: buildSides(proteins, traces, pairs),
  };
}
