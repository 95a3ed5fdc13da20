import { SEG_DEFAULTS } from '../../methods/masking/seg';
import { findRuns } from '../../methods/predict/runs';
import { phase } from '../../model/context';
import { sequencesData } from '../../model/data';
import { InputError } from '../../model/errors';
import { annotationNames, sliceSequence, type Sequence } from '../../model/sequence';
import { count, list, listIds } from '../../model/words';
import { annotate, countShare, toResult, type Proteins } from '../prediction';
import type { Run } from '../tool';
import { runCoils } from './runCoils';
import { runDisorder } from './runDisorder';
import { runSeg } from './runMasking';
import { runTmnet } from './runMembrane';
import { runSignal } from './runSignal';

/** By how a track's name ends, the letters that mark a residue as non-globular. */
const MARKS = new Map([
  ['mask', 'X'],
  ['topology', 'MBS'],
  ['signal', 'S'],
]);

const getMarks = (name: string): string => MARKS.get(name.slice(name.lastIndexOf('.') + 1)) ?? '';
const listMarkingTracks = (sequences: readonly Sequence[]): string[] =>
  annotationNames(sequences, 'tracks').filter(getMarks);

const PREDICTORS: Run<Proteins, object>[] = [
  (input, _, context) => runSeg(input, { ...SEG_DEFAULTS, mask: false }, context),
  (input, _, context) =>
    runCoils(input, { window: '21', weighted: false, threshold: 0.5 }, context),
  (input, _, context) => runDisorder(input, { threshold: 0.5 }, context),
  runTmnet,
  runSignal,
];

function markNonGlobular({ residues, tracks = {} }: Sequence): string {
  const letters = Array.from(residues, () => '-');
  for (const [name, track] of Object.entries(tracks)) {
    if (typeof track === 'string')
      for (const { from, to } of findRuns(track, getMarks(name))) letters.fill('X', from, to);
  }
  return letters.join('');
}

export const runGlobular: Run<Proteins, { cut: boolean; min: number }> = async (
  given,
  { cut, min },
  context,
) => {
  let input = given;
  const methods: string[] = [];
  const share = 1 / PREDICTORS.length;
  for (const predict of listMarkingTracks(input.sequences).length ? [] : PREDICTORS) {
    const done = methods.length * share;
    const result = await predict(input, {}, phase(context, done, done + share));
    input = result.value as Proteins;
    methods.push(result.method);
  }
  const bare = input.sequences.filter((sequence) => !listMarkingTracks([sequence]).length);
  if (bare.length)
    context.warn(
      `These sequences have no predictions, so nothing is marked in them: ${listIds(bare, 'and', 5)}.`,
    );
  const masks = input.sequences.map(markNonGlobular);
  const value = annotate(input, 'gb', (index) => ({
    tracks: { GLOBULAR: masks[index] },
    properties: { globularFraction: countShare(masks[index], '-') },
  }));
  const method = `Union of the regions marked by ${list(methods.length ? methods : listMarkingTracks(input.sequences))}`;
  if (!cut) return toResult(value, method);

  const runs = masks.map((mask) => findRuns(mask, '-').filter(({ from, to }) => to - from >= min));
  const segments = value.sequences.flatMap((sequence, i) =>
    runs[i].map(({ from, to }) => sliceSequence(sequence, from, to)),
  );
  const shortest = `at least ${count(min, 'residue')}`;
  if (!segments.length) {
    const hint = 'Lower -min, or run fewer predictors before globular.';
    throw new InputError(`There is no globular segment of ${shortest}.`, hint);
  }
  const lost = listIds(
    value.sequences.filter((_, i) => !runs[i].length),
    'and',
    5,
  );
  if (lost)
    context.warn(
      `These sequences are left out, because they have no globular segment of ${shortest}: ${lost}.`,
    );
  const note = `Cut ${count(segments.length, 'globular segment')} of ${shortest} from ${count(masks.length, 'sequence')}.`;
  return { value: sequencesData(segments), method, notes: [note] };
};
