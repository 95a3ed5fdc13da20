import { SEG_DEFAULTS } from '../../methods/masking/seg';
import { findRuns } from '../../methods/predict/runs';
import { phase, type RunContext } from '../../model/context';
import { sequencesData } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import { annotationNames, sliceSequence, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { annotate, countShare, warnAbout, type Proteins } from '../prediction';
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
const evidenceIn = (sequences: readonly Sequence[]): string[] =>
  annotationNames(sequences, 'tracks').filter(getMarks);

const PREDICTORS: ((input: Proteins, context: RunContext) => ToolResult | Promise<ToolResult>)[] = [
  (input, context) => runSeg(input, { ...SEG_DEFAULTS, mask: false }, context),
  (input, context) => runCoils(input, { window: '21', weighted: false, threshold: 0.5 }, context),
  (input, context) => runDisorder(input, { threshold: 0.5 }, context),
  (input, context) => runTmnet(input, {}, context),
  (input, context) => runSignal(input, {}, context),
];

function nonGlobular({ residues, tracks = {} }: Sequence): string {
  const letters = Array.from(residues, () => '-');
  for (const [name, track] of Object.entries(tracks)) {
    if (typeof track === 'string')
      for (const { from, to } of findRuns(track, getMarks(name))) letters.fill('X', from, to);
  }
  return letters.join('');
}

export async function runGlobular(
  given: Proteins,
  { cut, min }: { cut: boolean; min: number },
  context: RunContext,
): Promise<ToolResult> {
  let input = given;
  const methods: string[] = [];
  for (const predict of evidenceIn(input.sequences).length ? [] : PREDICTORS) {
    const result = await predict(
      input,
      phase(context, methods.length / PREDICTORS.length, (methods.length + 1) / PREDICTORS.length),
    );
    input = result.value as Proteins;
    methods.push(result.method);
  }
  warnAbout(
    input.sequences,
    (sequence) => !evidenceIn([sequence]).length,
    'Nothing is marked in sequences that come without predictions',
    context.warn,
  );
  const masks = input.sequences.map(nonGlobular);
  const value = annotate(input, 'gb', (index) => ({
    tracks: { GLOBULAR: masks[index] },
    properties: { globularFraction: countShare(masks[index], '-') },
  }));
  const method = `Union of the regions marked by ${list(methods.length ? methods : evidenceIn(input.sequences))}`;
  if (!cut) return { value, naturalFormat: 'selex', method };

  const runs = masks.map((mask) => findRuns(mask, '-').filter(({ from, to }) => to - from >= min));
  const segments = value.sequences.flatMap((sequence, i) =>
    runs[i].map(({ from, to }) => sliceSequence(sequence, from, to)),
  );
  if (!segments.length) {
    throw new InputError(
      `No globular segment has ${count(min, 'residue')} or more.`,
      'Lower -min, or run fewer predictors before it.',
    );
  }
  const lost = new Set(value.sequences.filter((_, i) => !runs[i].length));
  warnAbout(
    value.sequences,
    (sequence) => lost.has(sequence),
    `Left out, for want of a globular segment of ${count(min, 'residue')}`,
    context.warn,
  );
  const notes = [
    `Cut ${count(segments.length, 'globular segment')} of at least ${count(min, 'residue')} from ${count(masks.length, 'sequence')}.`,
  ];
  return { value: sequencesData(segments), method, notes };
}
