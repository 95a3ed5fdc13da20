/** What the run modules of all predictors share. */
import { shareInColumns } from '../methods/predict/homologues';
import type { ModelName } from '../methods/predict/models';
import { predictAll } from '../methods/predict/predict';
import { rounded, type PerResidue } from '../methods/predict/probability';
import type { Alignment } from '../model/alignment';
import type { RunContext, Warn } from '../model/context';
import type { Sequences } from '../model/data';
import type { ToolResult } from '../model/output';
import { encode } from '../model/residues';
import { byRecord } from '../model/scatter';
import { getRange, withProperties, withTracks, type Sequence } from '../model/sequence';
import { listIds } from '../model/words';

export type Proteins = Sequences | Alignment;

/** Tracks and properties, without the method's name before them. */
export type Findings = Pick<Sequence, 'tracks' | 'properties'>;

/** The training sets hold almost nothing shorter. */
const SHORTEST = 20;
/** The weight that a residue's own prediction keeps, however large its family is. */
const OWN_SHARE = 0.1;

export function warnAbout(
  sequences: readonly Sequence[],
  test: (sequence: Sequence, index: number) => boolean,
  fault: string,
  warn: Warn,
): void {
  const found = sequences.filter(test);
  if (found.length) warn(`${fault}: ${listIds(found, 'and', 5)}.`);
}

/** Warns about sequences that are unlike those that the models were trained on. */
export function warnIfUnreliable({ sequences }: Proteins, warn: Warn): void {
  const short = ({ residues }: Sequence): boolean => residues.length < SHORTEST;
  const unknown = ({ residues }: Sequence): boolean =>
    residues.replace(/[^BJOUXZ*]/g, '').length > residues.length / 5;
  warnAbout(sequences, short, `Predictions are unreliable below ${SHORTEST} residues`, warn);
  warnAbout(sequences, unknown, 'Predictions are unreliable with over 20% unknown residues', warn);
}

/** A trained model's outputs for each sequence, or for the part of it that `select` gives. */
export function predict(
  input: Proteins,
  model: ModelName,
  context: RunContext,
  select = (codes: Uint8Array): Uint8Array => codes,
): Promise<Float32Array[]> {
  warnIfUnreliable(input, context.warn);
  const codes = input.sequences.map(({ residues }) => select(encode(residues)));
  return predictAll(context, model, codes);
}

export function warnOfSegments({ sequences }: Proteins, warn: Warn): void {
  // Starting at 2 only leaves out the initial methionine.
  const inner = (sequence: Sequence): boolean => getRange(sequence).first > 2;
  const fault =
    'These segments lack the N-terminus, where sorting signals are, so their first residues were used instead';
  warnAbout(sequences, inner, fault, warn);
}

/** For a method that is too quick to be worth sending to the workers. */
export function computeEach<T>(
  { sequences }: Proteins,
  name: string,
  context: RunContext,
  compute: (codes: Uint8Array) => T,
): Promise<T[]> {
  return byRecord(context, name, sequences.length, () =>
    sequences.map(({ residues }, index) => {
      context.progress(index / sequences.length);
      return compute(encode(residues));
    }),
  );
}

/** A model's values for each residue, pooled over the columns of an alignment unless `single`. */
export async function predictWithHomologues(
  input: Proteins,
  { model, width, single }: { model: ModelName; width: number; single: boolean },
  context: RunContext,
): Promise<{ values: PerResidue[]; source: string }> {
  const values = await predict(input, model, context);
  if (single || input.kind !== 'alignment' || input.rows.length < 2)
    return { values, source: 'from single sequences' };
  return {
    values: shareInColumns(input.rows, values, width, OWN_SHARE),
    source: `averaged over the ${input.rows.length} aligned sequences`,
  };
}

/**
 * The input with each sequence's findings, named `<name>.<what>`. Empty sequences get none. It
 * prints as SELEX, because FASTA would not show the tracks.
 */
export function annotate(
  input: Proteins,
  name: string,
  method: string,
  find: (index: number, sequence: Sequence) => Findings,
): ToolResult<Proteins> {
  const named = <T>(values: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(values).map(([what, value]) => [`${name}.${what}`, value]));
  const sequences = input.sequences.map((sequence, index) => {
    if (!sequence.residues) return sequence;
    const { tracks, properties } = find(index, sequence);
    const tracked = tracks ? withTracks(sequence, named(tracks)) : sequence;
    return properties ? withProperties(tracked, named(properties)) : tracked;
  });
  return { value: { ...input, sequences }, naturalFormat: 'selex', method };
}

/** The fraction of a track that is one letter. */
export function countShare(track: string, letter: string): number {
  return rounded((track.split(letter).length - 1) / track.length);
}

/** `X` where a probability reaches the threshold. */
export function toMask(probabilities: readonly number[], threshold: number): string {
  return probabilities.map((probability) => (probability >= threshold ? 'X' : '-')).join('');
}
