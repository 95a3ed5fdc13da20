/** What the tools of primary analysis share: how they annotate, warn, print and plot. */
import { svgText } from '../../figures/file';
import { LIGHT } from '../../figures/palette';
import { plotDrawing } from '../../figures/plot/figure';
import type { Plot, Series } from '../../figures/plot/plot';
import { presentAs } from '../../formats/write';
import type { Alignment } from '../../model/alignment';
import type { Warn, RunContext } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import type { Presentation, SideResult } from '../../model/output';
import { withProperties, withTracks, type Property, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';

export type Proteins = Sequences | Alignment;

export function round(value: number, decimals: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
}

/** Properties named `<method>.<what>`, without those that have no value. */
export function nameProperties(
  method: string,
  found: Record<string, Property | undefined>,
): Record<string, Property> {
  return Object.fromEntries(
    Object.entries(found).flatMap(([what, value]) =>
      value === undefined || Number.isNaN(value) ? [] : [[`${method}.${what}`, value]],
    ),
  );
}

/** `message` gets the names of the sequences that hold any of `letters`. */
export function warnOfLetters(
  sequences: readonly Sequence[],
  letters: RegExp,
  message: (names: string) => string,
  warn: Warn,
): void {
  const names = sequences.filter(({ residues }) => letters.test(residues)).map(({ id }) => id);
  if (names.length) warn(message(list(names, 'and', 5)));
}

type Annotation = Required<Pick<Sequence, 'properties'>> & Pick<Sequence, 'tracks'>;

/**
 * Adds what `compute` finds to each sequence. `own` has the sequences with only that, and the
 * result prints them as a table of their properties or of their residues.
 */
export function annotateEach(
  input: Proteins,
  format: 'summary' | 'residues',
  { progress, warn }: RunContext,
  compute: (sequence: Sequence) => Annotation,
): { own: Sequence[]; value: Proteins; presentation: Presentation } {
  const own: Sequence[] = [];
  const sequences = input.sequences.map((sequence, done, { length }) => {
    progress(done / length);
    const found = compute(sequence);
    own.push({ ...sequence, metadata: undefined, ...found });
    return withProperties(
      found.tracks ? withTracks(sequence, found.tracks) : sequence,
      found.properties,
    );
  });
  const presentation = { ...presentAs(format, sequencesData(own), warn), fallback: true };
  return { own, value: { ...input, sequences }, presentation };
}

export function plotFile(name: string, plot: Plot): SideResult {
  return { name, value: svgText(plotDrawing(plot)) };
}

/** A line for each of as many sequences as have a colour of their own, and a note about the rest. */
export function linesFor(
  sequences: readonly Sequence[],
  getPoints: (sequence: Sequence, index: number) => Pick<Series, 'x' | 'y'>,
): { series: Series[]; notes: string[] } {
  const shown = sequences.slice(0, LIGHT.series.length);
  const all = count(sequences.length, 'sequence');
  return {
    series: shown.map((each, i) => ({ name: each.id, type: 'line', ...getPoints(each, i) })),
    notes:
      shown.length < sequences.length
        ? [`The plot shows the first ${shown.length} of ${all}.`]
        : [],
  };
}
