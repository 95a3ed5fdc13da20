import { alignPair, type PairSettings } from '../../methods/pairwise/alignPair';
import { embossGaps, FREE_GAPS } from '../../methods/pairwise/gaps';
import {
  countPairs,
  forEachPair,
  writeRows,
  type PairAlignment,
} from '../../methods/pairwise/path';
import { queryProfile, type QueryProfile } from '../../methods/pairwise/queryProfile';
import { matrixNamed } from '../../methods/scoring/matrices';
import type { MatrixName } from '../../methods/scoring/matrixNames';
import { stackOnQuery } from '../../methods/pairwise/stackOnQuery';
import { phase, type RunContext } from '../../model/context';
import { tableData, type Sequences, type Table } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import { encode, STRIDE } from '../../model/residues';
import { sliceSequence, withProperties, toPositions, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import type { WaterOptions, NeedleOptions } from './pairwise';

/** As EMBOSS reports them: the last three in per cent of all columns, gap columns included. */
type Figures = Record<'score' | 'columns' | 'identity' | 'similarity' | 'gaps', number>;

interface Pair {
  subject: Sequence;
  found: PairAlignment;
  figures: Figures;
}

function measurePair(
  found: PairAlignment,
  query: Uint8Array,
  subject: Uint8Array,
  profile: QueryProfile,
): Figures {
  const { path, score } = found;
  const { pairs, identities } = countPairs(found, query, subject);
  let similar = 0;
  forEachPair(found, (i, j) => {
    if (query[i] === subject[j] || profile[i * STRIDE + subject[j]] > 0) similar++;
  });
  const percent = (n: number): number => Math.round((1000 * n) / path.length) / 10;
  return {
    score: Math.round(score * 1e6) / 1e6 + 0,
    columns: path.length,
    identity: percent(identities),
    similarity: percent(similar),
    gaps: percent(path.length - pairs),
  };
}

function scoreTable(query: Sequence, pairs: readonly Pair[]): Table {
  const rows = pairs.map(({ subject, found, figures: f }) => [
    ...[query.id, subject.id, f.score, f.columns, f.identity, f.similarity, f.gaps],
    ...toPositions(query, { from: found.queryFrom, to: found.queryTo }),
    ...toPositions(subject, { from: found.subjectFrom, to: found.subjectTo }),
  ]);
  const columns = 'first second score columns identity similarity gaps start1 end1 start2 end2';
  return tableData(columns.split(' '), rows);
}

function alignWithFirst(
  [query, ...subjects]: Sequence[],
  matrix: MatrixName,
  settings: PairSettings,
  context: RunContext,
): Pair[] {
  if (!subjects.length) {
    throw new InputError('A pairwise alignment needs two sequences.', 'Add a second sequence.');
  }
  const codes = encode(query.residues);
  const profile = queryProfile(codes, matrixNamed(matrix));
  const all = subjects.map((subject, k) => {
    const { progress } = phase(context, k / subjects.length, (k + 1) / subjects.length);
    progress(0);
    const other = encode(subject.residues);
    const found = alignPair(profile, other, { ...settings, progress });
    return { subject, found, figures: measurePair(found, codes, other, profile) };
  });
  const unaligned = all.filter(({ found }) => !found.path.length).map(({ subject }) => subject.id);
  const fault = `No part of ${list(unaligned, 'or')} scores above zero against ${query.id}.`;
  if (unaligned.length === all.length)
    throw new InputError(fault, 'Try needle, or another matrix.');
  if (unaligned.length) context.warn(`${fault} The result leaves them out.`);
  return all.filter(({ found }) => found.path.length);
}

function toResult(tool: string, method: string, query: Sequence, pairs: Pair[]): ToolResult {
  const from = pairs.reduce((least, { found }) => Math.min(least, found.queryFrom), Infinity);
  const to = pairs.reduce((most, { found }) => Math.max(most, found.queryTo), 0);
  const anchored = pairs.map(({ subject, found }) => ({
    ...writeRows(found, query.residues, subject.residues),
    queryFrom: found.queryFrom - from,
  }));
  const rows = stackOnQuery(query.residues.slice(from, to), anchored, true);
  const subjects = pairs.map(({ subject, found, figures }) =>
    withProperties(sliceSequence(subject, found.subjectFrom, found.subjectTo), {
      [`${tool}.score`]: figures.score,
      [`${tool}.identity`]: figures.identity,
      [`${tool}.similarity`]: figures.similarity,
    }),
  );
  const { score, columns, identity, similarity, gaps } = pairs[0].figures;
  const note =
    pairs.length === 1
      ? `Score ${score}. Of ${count(columns, 'column')}, ${identity}% are identical, ${similarity}% similar and ${gaps}% gaps.`
      : `Each of ${count(pairs.length, 'sequence')} is aligned with ${query.id} alone, not with the others. For a multiple alignment, use align.`;
  return {
    value: { kind: 'alignment', sequences: [sliceSequence(query, from, to), ...subjects], rows },
    method,
    notes: [note],
    sides: [{ name: 'Scores.tsv', value: scoreTable(query, pairs) }],
  };
}

const describeGaps = (open: number, extend: number): string => `${open} + ${extend} × (n − 1)`;

const describeScoring = ({ matrix, gapopen, gapextend }: WaterOptions): string =>
  `${matrixNamed(matrix).name}, gaps ${describeGaps(gapopen, gapextend)}`;

export function runNeedle(
  { sequences }: Sequences,
  options: NeedleOptions,
  context: RunContext,
): ToolResult {
  const { matrix, gapopen, gapextend, endweight, endopen, endextend } = options;
  const gaps = embossGaps(gapopen, gapextend);
  const endGaps = endweight ? embossGaps(endopen, endextend) : FREE_GAPS;
  const pairs = alignWithFirst(sequences, matrix, { mode: 'global', gaps, endGaps }, context);
  const ends = endweight ? describeGaps(endopen, endextend) : 'free';
  const method = `Needleman–Wunsch global alignment (${describeScoring(options)}, end gaps ${ends})`;
  return toResult('needle', method, sequences[0], pairs);
}

export function runWater(
  { sequences }: Sequences,
  options: WaterOptions,
  context: RunContext,
): ToolResult {
  const gaps = embossGaps(options.gapopen, options.gapextend);
  const pairs = alignWithFirst(sequences, options.matrix, { mode: 'local', gaps }, context);
  const method = `Smith–Waterman local alignment (${describeScoring(options)})`;
  return toResult('water', method, sequences[0], pairs);
}
