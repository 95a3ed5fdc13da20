import { isHetero } from '../../formats/structures/written';
import { sliceMatch } from '../../methods/structure/chainMatch';
import {
  alignTracePairs,
  listTracePairs,
  type AlignedPair,
} from '../../methods/superposition/allPairs';
import { findBestChains } from '../../methods/superposition/chainChoice';
import { alignMany, countCoreColumns, mapByColumns } from '../../methods/superposition/multiple';
import { buildWholeRows } from '../../methods/superposition/rows';
import { POSITION_TRACK, restoreWhole, thinProtein } from '../../methods/superposition/thinnedRows';
import {
  extractObservedTrace,
  FEWEST_POINTS,
  scorePair,
  type PairScores,
  type Trace,
} from '../../methods/superposition/trace';
import type { Alignment } from '../../model/alignment';
import { sumBy } from '../../model/collections';
import { phase, type RunContext, type Warn } from '../../model/context';
import { tableData, type Matrix, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { separateRepeats } from '../../model/identity';
import type { SideResult, ToolResult } from '../../model/output';
import { withProperties } from '../../model/sequence';
import { residuesAlong, type Protein, type Residue, type Structures } from '../../model/structure';
import { count, list, listIds } from '../../model/words';
import { isLocated } from '../coordinates/closest';
import { round } from '../primary/report';
import { locate, noteEnsembles, tooFewStructures, warnOfShared, type Noting } from './locate';
import { MOST_CHAINS } from './index';

interface Options {
  chains: 'best' | 'first' | 'all';
  residues: 'all' | 'observed' | 'standard';
}

/** Unrelated chains reach about this TM-score by the shorter. */
const CHANCE = 0.4;
/** Of one thread, for each residue of each pair. */
const SECONDS_PER_RESIDUE = 3e-5;

/** The chain without the residues that -residues leaves out of its row. */
function selectResidues(given: Protein, choice: Options['residues']): Protein {
  const { protein } = restoreWhole(given);
  if (choice === 'all') return protein;
  const along = residuesAlong(protein) as Residue[];
  const observed = [...extractObservedTrace(protein).indices];
  const kept = observed.filter((i) => choice === 'observed' || !isHetero(along[i]));
  return thinProtein(protein, kept);
}

function warnOfThinning(row: Protein, warn: Warn): void {
  const { protein } = restoreWhole(row);
  if (protein === row) return;
  const observed = extractObservedTrace(protein).indices.length;
  const [missing, modified] = [protein.residues.length - observed, observed - row.residues.length];
  const lacking = [
    ...(missing ? [`${count(missing, 'residue')} without coordinates`] : []),
    ...(modified ? [count(modified, 'modified residue')] : []),
  ];
  warn(
    `The row of ${row.id} leaves out ${list(lacking)}, which -residues all would keep. The track ${POSITION_TRACK} has the positions in the whole sequence.`,
  );
}

/** The chains of each structure that are long enough to align. */
async function listCandidates(
  input: Structures | Sequences,
  { residues }: Options,
  context: Noting,
): Promise<Protein[][]> {
  const found = input.kind === 'sequences' ? await locate(input.sequences, context) : [];
  warnOfShared(found.filter(isLocated), context.warn);
  const given =
    input.kind === 'sequences'
      ? found.filter(isLocated).map((match) => [sliceMatch(match)])
      : input.structures.map(({ proteins, entry }) => {
          if (!proteins.length) context.warn(`Left out ${entry.code}, which has no protein chain.`);
          return proteins;
        });
  const all = given.map((own) => own.map((protein) => selectResidues(protein, residues)));
  const short = all
    .flat()
    .filter((row) => extractObservedTrace(row).indices.length < FEWEST_POINTS);
  if (short.length)
    context.warn(`Left out chains with fewer than three CA atoms: ${listIds(short)}.`);
  const groups = all.map((own) => own.filter((row) => !short.includes(row)));
  if (groups.flat().length < 2) throw tooFewStructures('structalign', groups.flat(), found);
  return groups.filter(({ length }) => length);
}

async function chooseChains(
  groups: readonly Protein[][],
  { chains }: Options,
  context: RunContext,
): Promise<Protein[]> {
  const all = groups.flat();
  const total = chains === 'all' || groups.length === 1 ? all.length : groups.length;
  if (total > MOST_CHAINS) {
    throw new InputError(
      `The limit of structalign is ${count(MOST_CHAINS, 'chain')}, but it gets ${count(total, 'chain')}.`,
      'Make the set smaller first, with leaf or pdbcull, or superpose it along its sequences: align | fit.',
    );
  }
  if (total === all.length) return all;
  const chosen =
    chains === 'first' ? groups.map(([first]) => first) : await findBestChains(groups, context);
  const others = all.filter((protein) => !chosen.includes(protein));
  context.warn(
    `Aligned the ${chains === 'best' ? 'best-matching' : 'first'} chain of each structure (${listIds(chosen)}), and left out ${listIds(others)}. For others, name them or use -chains all.`,
  );
  return chosen;
}

function buildSides(
  proteins: Protein[],
  traces: readonly Trace[],
  pairs: readonly AlignedPair[],
): SideResult[] {
  const labels = proteins.map(({ id }) => id);
  const columns = ['id1', 'id2', 'length1', 'length2', 'aligned', 'rmsd', 'identity'];
  const rows = pairs.map(({ first, second, aligned, rmsd, identity, tmScores }) => [
    labels[first],
    labels[second],
    traces[first].letters.length,
    traces[second].letters.length,
    aligned,
    round(rmsd, 2),
    round(100 * identity, 1),
    ...tmScores.map((score) => round(score, 4)),
  ]);
  const table = {
    name: 'Pairs.tsv',
    value: tableData([...columns, 'tm_score1', 'tm_score2'], rows),
  };
  if (pairs.length === 1) return [table];
  const scores = new Float64Array(labels.length ** 2).fill(1);
  for (const { first, second, tmScores } of pairs) {
    scores[first * labels.length + second] = scores[second * labels.length + first] =
      (tmScores[0] + tmScores[1]) / 2;
  }
  const sequences = proteins.map((protein) => ({ ...protein, chain: undefined }));
  const matrix = (
    measure: Matrix['measure'],
    words: string,
    from: (tm: number) => number,
  ): Matrix => {
    const definition = `${words} the mean of a pair’s two TM-scores`;
    return { kind: 'matrix', labels, values: scores.map(from), measure, definition, sequences };
  };
  return [
    table,
    { name: 'TM-scores.txt', value: matrix('similarity', '100 times', (tm) => 100 * tm) },
    { name: 'Distances.txt', value: matrix('distance', '1 minus', (tm) => 1 - tm) },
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
  const mean = sumBy(pairs, ({ tmScores }) => Math.max(...tmScores)) / pairs.length;
  return [
    `${count(columns.length, 'chain')}, with ${count(countCoreColumns(columns), 'column')} common to all.`,
    `When they are aligned in pairs, as in Pairs.tsv, the mean TM-score by the shorter chain is ${mean.toFixed(3)}.`,
  ];
}

function warnOfUnrelated(proteins: Protein[], pairs: readonly AlignedPair[], warn: Warn): void {
  const close = pairs.filter(({ tmScores }) => Math.max(...tmScores) >= CHANCE);
  const related = new Set(close.flatMap(({ first, second }) => [first, second]));
  const unrelated = proteins.filter((_, k) => !related.has(k));
  const lone = listIds(unrelated, 'or');
  if (lone)
    warn(`No TM-score of ${lone} reaches ${CHANCE}, so the alignment may be due to chance.`);
}

export async function runStructalign(
  input: Structures | Sequences,
  options: Options,
  context: RunContext,
): Promise<ToolResult<Alignment>> {
  const notes: string[] = [];
  const choosing = phase(context, 0, 0.1, 'Choosing chains');
  const candidates = await listCandidates(input, options, { ...choosing, notes });
  const proteins = separateRepeats(await chooseChains(candidates, options, choosing));
  for (const protein of proteins) warnOfThinning(protein, context.warn);
  noteEnsembles(proteins, notes);
  const traces = proteins.map(extractObservedTrace);
  const residues = sumBy(traces, ({ letters }) => letters.length);
  context.expect?.(SECONDS_PER_RESIDUE * residues * (traces.length - 1));

  const aligning = phase(context, 0.1, 0.9, 'Aligning pairs');
  const pairs = await alignTracePairs(traces, listTracePairs(traces.length), aligning);
  const columns = alignMany(traces, pairs, phase(context, 0.9, 1, 'Joining').progress);
  warnOfUnrelated(proteins, pairs, context.warn);
  const isPair = proteins.length === 2;
  const sequences = proteins.map((protein, k) => {
    if (!k) return protein;
    const { aligned, rmsd, tmScores } = isPair
      ? pairs[0]
      : scorePair(traces[0], traces[k], mapByColumns(columns[0], columns[k]), pairs[k - 1].motion);
    return withProperties(protein, {
      'structalign.aligned': aligned,
      ...(aligned > 0 && { 'structalign.rmsd': round(rmsd, 2) }),
      'structalign.tm_by_first': round(tmScores[0], 4),
      'structalign.tm_by_own': round(tmScores[1], 4),
    });
  });
  const rows = buildWholeRows(
    proteins.map(({ residues }, k) => ({ residues, ...traces[k], columns: columns[k] })),
  );
  return {
    value: { kind: 'alignment', sequences, rows },
    method: `Patina structalign, rigid alignment of CA atoms for the highest TM-score${isPair ? '' : ', all pairs joined along a guide tree'}`,
    notes: [
      ...notes,
      ...(isPair ? describePair(proteins, traces, pairs[0]) : describeMany(columns, pairs)),
    ],
    sides: buildSides(proteins, traces, pairs),
  };
}
