import { selectColumns } from '../../methods/columns/select';
import { residueCounts } from '../../methods/columns/summary';
import { CONFIDENCE_TRACK } from '../../methods/msa/support';
import type { Alignment } from '../../model/alignment';
import type { RunContext, Warn } from '../../model/context';
import { tableData } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import { KEPT_POSITIONS, annotationNames, type Sequence } from '../../model/sequence';
import { count, list, listIds } from '../../model/words';

interface Options {
  gaps: number;
  confidence?: number;
  ends: boolean;
}

function confidenceIn({ columnTracks }: Alignment, needed: boolean): number[] {
  const track = columnTracks?.[CONFIDENCE_TRACK];
  if (Array.isArray(track)) return track;
  if (!needed) return [];
  throw new InputError(
    'This alignment has no confidence values.',
    'They come from align: run align | trim, or leave out -confidence. FASTA files do not keep them; Stockholm files do.',
  );
}

function warnOfChanges(before: Alignment, after: Alignment, dropped: Sequence[], warn: Warn): void {
  if (dropped.length)
    warn(`These sequences have no residues left and were removed: ${listIds(dropped)}.`);
  const spliced = after.sequences.filter(({ properties }) => properties?.[KEPT_POSITIONS]);
  if (spliced.length) {
    warn(
      `Inner residues were removed from ${count(spliced.length, 'sequence')}, so their residues are now numbered from 1. The property ${KEPT_POSITIONS} has the original positions. To keep the original numbers, give -ends.`,
    );
  }
  const kept = new Set(after.sequences);
  const shortened = before.sequences.filter((sequence) => !kept.has(sequence));
  const lost = annotationNames(shortened, 'properties').filter((name) => name !== KEPT_POSITIONS);
  if (lost.length) {
    warn(
      `The shortened sequences lost the properties that were computed on their full length: ${list(lost)}.`,
    );
  }
}

export function runTrim(input: Alignment, options: Options, { warn }: RunContext): ToolResult {
  const { length } = input.rows;
  const gaps = Array.from(residueCounts(input.rows), (n) => (100 * (length - n)) / length);
  const confidence = confidenceIn(input, options.confidence !== undefined);
  const isGood = (column: number): boolean =>
    gaps[column] <= options.gaps &&
    gaps[column] < 100 &&
    !(confidence[column] < (options.confidence ?? 0));
  const all = [...gaps.keys()];
  const good = all.filter(isGood);
  if (!good.length) {
    throw new InputError('No column is good enough to keep.', 'Raise -gaps, or lower -confidence.');
  }
  const kept = options.ends ? all.slice(good[0], good[good.length - 1] + 1) : good;
  const { alignment, dropped } = selectColumns(input, kept);
  warnOfChanges(input, alignment, dropped, warn);

  const renumbered = new Map(kept.map((column, index) => [column, index + 1]));
  const rows = all.map((column) => [
    column + 1,
    Math.round(10 * gaps[column]) / 10,
    Number.isFinite(confidence[column]) ? confidence[column] : '',
    renumbered.get(column) ?? '',
  ]);
  const table = tableData(['column', 'gaps', 'confidence', 'new column'], rows);
  const doubtful =
    options.confidence === undefined ? '' : ` or a confidence below ${options.confidence}`;
  return {
    value: alignment,
    method: `Removal of ${options.ends ? 'end ' : ''}columns with more than ${options.gaps}% gaps${doubtful}`,
    notes: [`Kept ${kept.length} of ${count(all.length, 'column')}.`],
    sides: [{ name: 'Columns.tsv', value: table }],
  };
}
