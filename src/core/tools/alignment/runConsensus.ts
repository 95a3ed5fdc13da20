import { presentAs } from '../../formats/write';
import {
  columnConsensus,
  sequenceConsensus,
  trackFamilies,
} from '../../methods/predict/trackConsensus';
import { callConsensus, countColumns } from '../../methods/columns/summary';
import { describeWeights } from '../../methods/predict/consensus';
import { ungap, type Alignment } from '../../model/alignment';
import type { RunContext, Warn } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import type { ToolResult } from '../../model/output';
import { withTracks, type Sequence } from '../../model/sequence';
import { measureSize } from '../../model/size';
import { list } from '../../model/words';
import { checkLimits } from '../admit';
import { align } from './align';

const TRACK_METHOD =
  'consensus of tracks by vote, weighted for predictions, or by the mean for numbers';

/** Which tracks were combined into which. */
function describeVotes(sequences: readonly Sequence[]): string[] {
  const notes = sequences
    .flatMap((sequence) => [...trackFamilies(sequence)])
    .filter(([, names]) => names.length > 1)
    .map(([family, names]) => `${family} combines ${list(names)}.`);
  return [...new Set([...notes, ...sequences.flatMap(describeWeights)])];
}

function withConsensus(sequence: Sequence): Sequence {
  const tracks = sequenceConsensus(sequence);
  return Object.keys(tracks).length ? withTracks(sequence, tracks) : sequence;
}

function ofAlignment(input: Alignment, percent: number, warn: Warn): ToolResult {
  const residues = callConsensus(countColumns(input.rows), percent);
  const ofTracks = columnConsensus(input);
  const value: Alignment = {
    ...input,
    sequences: input.sequences.map(withConsensus),
    columnTracks: { ...input.columnTracks, ...ofTracks, 'consensus.residues': residues },
  };
  const description = `of ${input.rows.length} sequences at ${percent}%`;
  const record = { id: 'consensus', description, residues: ungap(residues) };
  return {
    value,
    method: `Consensus of residues at ${percent}% agreement${Object.keys(ofTracks).length ? `; ${TRACK_METHOD}` : ''}`,
    notes: describeVotes(input.sequences),
    sides: record.residues ? [{ name: 'Consensus.fasta', value: sequencesData([record]) }] : [],
    // FASTA, the natural form, would leave out the very tracks that were asked for.
    presentation: presentAs('stockholm', value, warn),
  };
}

export async function runConsensus(
  input: Alignment | Sequences,
  { p }: { p: number },
  context: RunContext,
): Promise<ToolResult> {
  if (input.kind === 'alignment') return ofAlignment(input, p, context.warn);
  const notes = describeVotes(input.sequences);
  if (notes.length) {
    const value = sequencesData(input.sequences.map(withConsensus));
    const presentation = presentAs('selex', value, context.warn);
    return { value, method: `Per-sequence ${TRACK_METHOD}`, notes, presentation };
  }
  checkLimits(align, measureSize(input));
  const { runAlign } = await import('./runAlign');
  const aligned = await runAlign(input, { strategy: 'auto', order: 'input' }, context);
  const result = ofAlignment(aligned.value, p, context.warn);
  return {
    ...result,
    method: `${result.method}, after alignment by ${aligned.method}`,
    citations: aligned.citations,
    notes: ['The sequences have no tracks to combine, so align ran first.'],
  };
}
