import { alignSequences, type MultipleAlignment } from '../../methods/msa/alignSequences';
import { removeEmptyColumns } from '../../methods/columns/select';
import type { Strategy } from '../../methods/msa/strategy';
import { CONFIDENCE_TRACK } from '../../methods/msa/support';
import { columnCount, type Alignment } from '../../model/alignment';
import type { RunContext, Warn } from '../../model/context';
import { KIND_NOUNS, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { separateRepeats } from '../../model/identity';
import type { ToolResult } from '../../model/output';
import type { Sequence, Track, Tracks } from '../../model/sequence';
import { count, list, listIds } from '../../model/words';
import { loadSource } from '../sources';

interface Options {
  strategy: Strategy | 'auto';
  to?: string;
  order: 'input' | 'tree';
}

const CITATIONS = [
  'Do CB, Mahabhashyam MSP, Brudno M, Batzoglou S (2005). ProbCons: probabilistic consistency-based multiple sequence alignment. Genome Res 15:330–340.',
  'Do CB, Gross SS, Batzoglou S (2006). CONTRAlign: discriminative training for protein sequence alignment. RECOMB 2006, LNCS 3909:160–174.',
];

/** What an option names, as an alignment. */
export async function loadAlignment(
  name: string,
  context: RunContext,
  option: string,
): Promise<Alignment> {
  const data = await loadSource(name, context);
  if (data.kind === 'alignment') return data;
  if (data.kind === 'sequences') {
    // An alignment without gaps reads as sequences.
    const rows = data.sequences.map(({ residues }) => residues);
    if (rows[0] && rows.every((row) => row.length === rows[0].length)) {
      if (rows.length > 1)
        context.warn(`“${name}” has no gaps, so its sequences are treated as already aligned.`);
      return { kind: 'alignment', sequences: data.sequences, rows };
    }
  }
  throw new InputError(
    `“${name}” holds ${KIND_NOUNS[data.kind]}, but ${option} needs an alignment.`,
    'Align them first, and name that result.',
  );
}

function withoutEmptyColumns(alignment: Alignment, warn: Warn): Alignment {
  const selected = removeEmptyColumns(alignment);
  const removed = columnCount(alignment) - columnCount(selected.alignment);
  if (removed) warn(`Removed ${count(removed, 'column')} that held only gaps.`);
  warnOfEmpty(selected.dropped, warn);
  return selected.alignment;
}

function warnOfEmpty(empty: readonly Sequence[], warn: Warn): void {
  if (empty.length) warn(`These sequences have no residues and were left out: ${listIds(empty)}.`);
}

function spread(track: Track, places: Int32Array, width: number): Track {
  const values = new Array<string | number>(width).fill(typeof track === 'string' ? '.' : NaN);
  places.forEach((place, column) => (values[place] = track[column]));
  return typeof track === 'string' ? values.join('') : (values as number[]);
}

/** The first alignment's column annotation is kept, except what was computed from its rows. */
function carriedTracks(fixed: readonly Alignment[], result: MultipleAlignment): Tracks {
  const lasting = Object.entries(fixed[0]?.columnTracks ?? {}).filter(
    ([name]) => !/^(align|consensus)\./.test(name),
  );
  const width = result.confidence.length;
  return Object.fromEntries(
    lasting.map(([name, track]) => [name, spread(track, result.fixedColumns[0], width)]),
  );
}

function describeStrategy({ strategy, units }: MultipleAlignment, fixed: number): string {
  if (strategy === 'consistency' && units + fixed < 3) {
    return units + fixed === 2
      ? 'posterior probabilities of the only pair'
      : 'one distinct sequence, so nothing to align';
  }
  if (strategy === 'progressive') return 'profile with profile along a guide tree';
  const compared =
    strategy === 'consistency'
      ? 'sequences'
      : `${count(units, 'subfamily', 'subfamilies')}, each aligned progressively`;
  return `posterior probabilities of all pairs of ${compared}, with consistency and refinement`;
}

function describeMethod(fixed: readonly Alignment[], result: MultipleAlignment): string {
  if (fixed.length === 2) return 'Patina align, joining two alignments profile with profile';
  const task = fixed.length ? ' adding sequences to an alignment,' : '';
  return `Patina align,${task} ${result.strategy} strategy (${describeStrategy(result, fixed.length)})`;
}

function notesOn(
  fixed: readonly Alignment[],
  { strategy, confidence }: MultipleAlignment,
): string[] {
  const sure = confidence.filter((value) => value >= 0.5).length;
  const notes = fixed.length === 2 ? [] : [`Strategy: ${strategy}.`];
  if (confidence.some(Number.isFinite)) {
    notes.push(`Confidence is at least 0.5 in ${sure} of ${count(confidence.length, 'column')}.`);
  }
  if (!fixed.length) return notes;
  const kept = list(fixed.map((alignment) => String(columnCount(alignment))));
  return [
    ...notes,
    `The ${kept} existing columns are kept. The confidence describes only the newly aligned residues.`,
  ];
}

export async function runAlign(
  input: Sequences | Alignment,
  { strategy, to, order }: Options,
  context: RunContext,
): Promise<ToolResult<Alignment>> {
  const { warn } = context;
  const given = to === undefined ? [] : [await loadAlignment(to, context, '-to')];
  if (given.length && input.kind === 'alignment') given.push(input);
  const fixed = given.map((alignment) => withoutEmptyColumns(alignment, warn));
  const loose = fixed.length === 2 ? [] : input.sequences;
  const free = loose.filter(({ residues }) => residues);
  const empty = loose.filter(({ residues }) => !residues);
  warnOfEmpty(empty, warn);
  if (!free.length && fixed.length < 2) {
    throw new InputError('There are no sequences to align.', 'Check the step before this one.');
  }

  const result = await alignSequences(
    free.map(({ residues }) => residues),
    { strategy, fixed: fixed.map(({ rows }) => rows) },
    context,
  );
  const joined = [...fixed.flatMap((alignment) => alignment.sequences), ...free];
  const sequences = fixed.length ? separateRepeats(joined) : joined;
  const indices = order === 'tree' ? result.treeOrder : [...sequences.keys()];
  const carried = carriedTracks(fixed, result);
  const stale = [fixed[0], input.kind === 'alignment' ? input : undefined]
    .flatMap((alignment, k) =>
      Object.keys(alignment?.columnTracks ?? {}).filter((name) => k || !(name in carried)),
    )
    .filter((name) => name !== CONFIDENCE_TRACK);
  if (stale.length)
    warn(`Left out column tracks that no longer apply: ${list([...new Set(stale)])}.`);
  return {
    value: {
      kind: 'alignment',
      sequences: indices.map((index) => sequences[index]),
      rows: indices.map((index) => result.rows[index]),
      columnTracks: { ...carried, [CONFIDENCE_TRACK]: result.confidence },
    },
    method: describeMethod(fixed, result),
    citations: CITATIONS,
    notes: notesOn(fixed, result),
  };
}
