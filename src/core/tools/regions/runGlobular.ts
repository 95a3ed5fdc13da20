import { SEG_DEFAULTS } from '../../methods/masking/seg';
import { findRuns } from '../../methods/predict/runs';
import { phase } from '../../model/context';
import { sequencesData } from '../../model/data';
import { InputError } from '../../model/errors';
import { annotationNames, sliceSequence, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { annotate, countShare, warnAbout, type Proteins } from '../prediction';
import type { Run } from '../tool';
import { runSeg } from './runMasking';
import { runCoils, runDisorder, runSignal, runTmnet } from './runPredictors';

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
  const bare = 'These sequences have no predictions, so nothing is marked in them';
  warnAbout(input.sequences, (each) => !listMarkingTracks([each]).length, bare, context.warn);
  const masks = input.sequences.map(markNonGlobular);
  const method = `Union of the regions marked by ${list(methods.length ? methods : listMarkingTracks(input.sequences))}`;
  const marked = annotate(input, 'gb', method, (index) => ({
    tracks: { GLOBULAR: masks[index] },
    properties: { globularFraction: countShare(masks[index], '-') },
  }));
  if (!cut) return marked;

  const runs = masks.map((mask) => findRuns(mask, '-').filter(({ from, to }) => to - from >= min));
  const segments = marked.value.sequences.flatMap((sequence, i) =>
    runs[i].map(({ from, to }) => sliceSequence(sequence, from, to)),
  );
  const shortest = `at least ${count(min, 'residue')}`;
  if (!segments.length) {
    const hint = 'Lower -min, or run fewer predictors before globular.';
    throw new InputError(`There is no globular segment of ${shortest}.`, hint);
  }
  const lost = `These sequences are left out, because they have no globular segment of ${shortest}`;
  warnAbout(input.sequences, (_, i) => !runs[i].length, lost, context.warn);
  const note = `Cut ${count(segments.length, 'globular segment')} of ${shortest} from ${count(masks.length, 'sequence')}.`;
  return { value: sequencesData(segments), method, notes: [note] };
};
