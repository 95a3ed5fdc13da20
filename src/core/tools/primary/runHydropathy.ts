import { MAX_RESIDUE_LINES } from '../../formats/limits';
import { countResidues } from '../../methods/primary/composition';
import {
  hydropathyProfile,
  meanHydropathy,
  SCALES,
  type ScaleName,
} from '../../methods/primary/hydropathy';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { getRange } from '../../model/sequence';
import { sizeOfSequences } from '../../model/size';
import { listIds } from '../../model/words';
import {
  linesFor,
  plotFile,
  nameProperties,
  round,
  warnOfLetters,
  annotateEach,
  type Proteins,
} from './report';

interface Options {
  scale: ScaleName;
  window: number;
}

/** Kyte and Doolittle's mark of a membrane helix, for windows of 19. */
const MEMBRANE = { axis: 'y', value: 1.6, label: 'Membrane helix' } as const;

export function runHydropathy(input: Proteins, options: Options, context: RunContext): ToolResult {
  const { window } = options;
  const { warn } = context;
  const scale = SCALES[options.scale];
  const track = `hydropathy.${options.scale}`;
  const unknown = new RegExp(`[^${Object.keys(scale.values).join('')}]`);
  warnOfLetters(
    input.sequences,
    unknown,
    (names) => `In ${names}, letters that have no value on this scale are left out of the means.`,
    warn,
  );
  const short = input.sequences.filter(({ residues }) => residues.length < window);
  if (short.length)
    warn(`No window of ${window} fits in ${listIds(short, 'or')}. Try a smaller -window.`);

  const long = sizeOfSequences(input.sequences).residues > MAX_RESIDUE_LINES;
  const format = long ? 'summary' : 'residues';
  const { own, value, presentation } = annotateEach(input, format, context, ({ residues }) => {
    const profile = hydropathyProfile(residues, scale, window).map((mean) => round(mean, 3));
    const properties = nameProperties('hydropathy', {
      mean: round(meanHydropathy(countResidues(residues), scale), 3),
      peak: profile.reduce((most, mean) => (Number.isNaN(most) || mean > most ? mean : most), NaN),
    });
    return { tracks: { [track]: profile }, properties };
  });

  const { series, notes } = linesFor(own, (sequence) => {
    const y = sequence.tracks?.[track] as number[];
    return { x: y.map((_, offset) => getRange(sequence).first + offset), y };
  });
  const method = `${scale.measures} on the scale of ${scale.title}, in windows of ${window}`;
  const plot = plotFile('Hydropathy.svg', {
    title: own.length === 1 ? `${scale.measures} of ${own[0].id}` : scale.measures,
    caption: [`${method}.`, ...notes].join(' '),
    x: { label: 'Position' },
    y: { label: scale.measures },
    series,
    guides: options.scale === 'kd' && window >= 19 ? [MEMBRANE] : [],
  });
  if (long)
    notes.push(
      'There are too many residues to print each one, so the table has a row for each sequence.',
    );
  return { value, method, citations: [scale.citation], notes, sides: [plot], presentation };
}
