/** What the run modules of all predictors share. */
import { shareInColumns } from '../methods/predict/homologues';
import type { ModelName } from '../methods/predict/models';
import { predictAll } from '../methods/predict/predict';
import { rounded, type PerResidue } from '../methods/predict/probability';
import type { Alignment } from '../model/alignment';
import type { RunContext, Warn } from '../model/context';
import type { Sequences } from '../model/data';
import { encode } from '../model/residues';
import {
  getRange,
  withProperties,
  withTracks,
  type Property,
  type Sequence,
  type Tracks,
} from '../model/sequence';
import { list } from '../model/words';

export type Proteins = Sequences | Alignment;

/** Tracks and properties, without the method's name before them. */
export interface Findings {
  tracks?: Tracks;
  properties?: Record<string, Property>;
}

/** The training sets hold almost nothing shorter. */
const SHORTEST = 20;
/** So that a residue is not drowned by a large family. */
const OWN_SHARE = 0.1;

export function warnAbout(
  sequences: readonly Sequence[],
  test: (sequence: Sequence) => boolean,
  fault: string,
  warn: Warn,
): void {
  const ids = sequences.filter(test).map(({ id }) => id);
  if (ids.length) warn(`${fault}: ${list(ids, 'and', 5)}.`);
}

/** The residue codes, after warnings about sequences that are unlike those the models know. */
export function proteinCodes({ sequences }: Proteins, warn: Warn): Uint8Array[] {
  const short = ({ residues }: Sequence): boolean => residues.length < SHORTEST;
  const unknown = ({ residues }: Sequence): boolean =>
    residues.replace(/[^BJOUXZ*]/g, '').length > residues.length / 5;
  warnAbout(sequences, short, `Predictions are unreliable below ${SHORTEST} residues`, warn);
  warnAbout(
    sequences,
    unknown,
    'Predictions are unreliable where over a fifth of the residues are unknown',
    warn,
  );
  return sequences.map(({ residues }) => encode(residues));
}

export function warnOfSegments({ sequences }: Proteins, warn: Warn): void {
  // Starting at 2 only leaves out the initial methionine.
  const inner = (sequence: Sequence): boolean => getRange(sequence).first > 2;
  warnAbout(
    sequences,
    inner,
    'Sorting signals lie at the N-terminus, but these segments lack it, so their own start was taken for it',
    warn,
  );
}

/** A model's values for each residue, pooled over the columns of an alignment unless `single`. */
export async function predictWithHomologues(
  input: Proteins,
  { model, width, single }: { model: ModelName; width: number; single: boolean },
  context: RunContext,
): Promise<{ values: PerResidue[]; source: string }> {
  const values = await predictAll(context, model, proteinCodes(input, context.warn));
  if (single || input.kind !== 'alignment' || input.rows.length < 2)
    return { values, source: 'from single sequences' };
  return {
    values: shareInColumns(input.rows, values, width, OWN_SHARE),
    source: `averaged over the ${input.rows.length} aligned sequences`,
  };
}

/** The input with each sequence's findings, named `<method>.<what>`. Empty sequences get none. */
export function annotate(
  input: Proteins,
  method: string,
  find: (index: number, sequence: Sequence) => Findings,
): Proteins {
  const named = <T>(values: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(values).map(([what, value]) => [`${method}.${what}`, value]));
  const sequences = input.sequences.map((sequence, index) => {
    if (!sequence.residues) return sequence;
    const { tracks, properties } = find(index, sequence);
    const tracked = tracks ? withTracks(sequence, named(tracks)) : sequence;
    return properties ? withProperties(tracked, named(properties)) : tracked;
  });
  return { ...input, sequences };
}

/** The share of a track that is one letter. */
export function countShare(track: string, letter: string): number {
  return rounded((track.split(letter).length - 1) / track.length);
}

/** `X` where a probability reaches the threshold. */
export function toMask(probabilities: readonly number[], threshold: number): string {
  return probabilities.map((probability) => (probability >= threshold ? 'X' : '-')).join('');
}
