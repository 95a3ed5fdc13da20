import { extractWholeBackbone } from '../../methods/structure/backbone';
import { buildScaffold } from '../../methods/structure/evaluation/scaffold';
import {
  SCORES,
  type NativeScores,
  type ScoreName,
} from '../../methods/structure/evaluation/scores';
import {
  meanScore,
  smoothScores,
  threadSequence,
  WINDOW,
  type ScoreField,
} from '../../methods/structure/evaluation/threading';
import type { SideResult } from '../../model/output';
import { getRange, type Sequence } from '../../model/sequence';
import type { Protein } from '../../model/structure';
import { chainInModel, modelNotes, withMainChain } from '../geometry/checks';
import {
  checkProteins,
  listRecords,
  withFindings,
  withRecords,
  type Subject,
} from '../geometry/subjects';
import { warnAbout, type Findings } from '../prediction';
import { linesFor, nameProperties, plotFile, round } from '../primary/report';
import type { Run } from '../tool';
import type { EvaluationOptions } from './index';
import { findPlacements } from './placements';

const METHODS: Record<ScoreName, string> = {
  envclass: '3D-1D profile of environment classes',
  pairpot: 'distance-dependent pair potential',
  envtree: 'decision trees over local structure',
};

/** The shortest of the chains that the scores were derived from. */
const SHORTEST = 40;

function toFindings(
  name: ScoreName,
  { scores, z, structure }: { scores: number[]; z: number; structure: string },
  window: number,
  { floor }: NativeScores,
): Findings {
  const windows = smoothScores(scores).filter((score) => !Number.isNaN(score));
  return {
    tracks: {
      [`${name}.score`]: scores.map((score) => round(score, 3)),
      [`${name}.smoothed`]: smoothScores(scores, window).map((score) => round(score, 3)),
    },
    properties: nameProperties(name, {
      mean: round(meanScore(scores), 3),
      z: round(z, 2),
      poor: round(windows.filter((score) => score < floor).length / windows.length, 3),
      scored: windows.length,
      structure,
    }),
  };
}

function profilePlot(
  name: ScoreName,
  scored: readonly Sequence[],
  window: number,
  { floor }: NativeScores,
): SideResult {
  const { series, notes } = linesFor(scored, (sequence) => {
    const y = sequence.tracks?.[`${name}.smoothed`] as number[];
    return { x: y.map((_, offset) => getRange(sequence).first + offset), y };
  });
  return plotFile('Profile.svg', {
    title: `Fit of ${scored.length === 1 ? scored[0].id : 'each sequence'} to its structure`,
    caption: [`The score of ${name}, averaged over ${window | 1} residues.`, ...notes].join(' '),
    x: { label: 'Position' },
    y: { label: `${name} (bits)` },
    series,
    guides: window === WINDOW ? [{ axis: 'y', value: floor, label: 'Poor below' }] : [],
  });
}

export function evaluation(name: ScoreName): Run<Subject, EvaluationOptions> {
  return async (input, options, context) => {
    const { window, model } = options;
    checkProteins(input);
    const { placements, notes } = await findPlacements(input, options, context);
    const { buildField, native } = await SCORES[name]();
    const proteins = [...new Set(placements.flatMap((placement) => placement?.protein ?? []))];
    const usable = withMainChain(proteins, context.warn);

    // Rows on one structure follow each other, so only the last field needs keeping.
    let last: { protein: Protein; field: ScoreField } | undefined;
    const scored: Sequence[] = [];
    const records = listRecords(input).map((record, k) => {
      context.progress(k / placements.length);
      const placement = placements[k];
      if (!placement || !usable.has(placement.protein)) return record;
      const { protein } = placement;
      if (last?.protein !== protein) {
        const chain = chainInModel(protein.chain, model);
        const backbone = extractWholeBackbone({ ...protein, chain });
        last = { protein, field: buildField(buildScaffold(backbone)) };
      }
      const threaded = { ...threadSequence(record, placement, last.field), structure: protein.id };
      scored.push(withFindings(record, toFindings(name, threaded, window, native)));
      return scored[scored.length - 1];
    });

    warnAbout(
      scored,
      ({ properties }) => Number(properties?.[`${name}.scored`]) < SHORTEST,
      `Scores are unreliable where fewer than ${SHORTEST} residues lie on the structure`,
      context.warn,
    );
    const scale = `In nine of ten native chains, ${name}.mean is from ${native.low} to ${native.high} bits. A sequence that does not fit has a z near 0.`;
    return {
      value: withRecords(input, records),
      method: `Patina’s ${name} (${METHODS[name]}), on each chain by itself`,
      notes: [...notes, ...modelNotes(proteins, model), scale],
      sides: [profilePlot(name, scored, window, native)],
      naturalFormat: 'summary',
    };
  };
}
