import {
  correctedDistance,
  isLikelihood,
  measureDistances,
  saturationLimit,
  THIN_OVERLAP,
  type DistanceModel,
  type DistanceRule,
} from '../../methods/phylogeny/distances';
import { completeColumns, encodeSites, type Sites } from '../../methods/phylogeny/sites';
import { emptyTriangle, type Triangle } from '../../methods/phylogeny/triangle';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import type { Matrix } from '../../model/data';
import { InputError } from '../../model/errors';
import { isNucleic } from '../../model/nucleic';
import { count } from '../../model/words';

export interface DistanceOptions {
  model: DistanceModel | 'auto';
  gamma?: number;
  deletion: 'pairwise' | 'complete';
  overlap: number;
}

/** The distances of an input, with a description of how they were computed. */
export interface InputDistances {
  measured: Triangle;
  /** Replaces a distance that can be neither measured nor estimated. */
  fallback: number;
  definition: string;
  notes: string[];
  citations: string[];
  /** What a bootstrap resamples. */
  source?: { sites: Sites; rule: DistanceRule };
}

const MODELS: Record<DistanceModel, { title: string; citation?: string }> = {
  p: { title: 'uncorrected (p) distances' },
  poisson: { title: 'Poisson-corrected distances' },
  kimura: {
    title: 'Kimura distances',
    citation: 'Kimura M (1983). The Neutral Theory of Molecular Evolution. Cambridge Univ Press.',
  },
  lg: {
    title: 'maximum-likelihood distances under LG',
    citation:
      'Le SQ, Gascuel O (2008). An improved general amino acid replacement matrix. Mol Biol Evol 25:1307–1320.',
  },
  wag: {
    title: 'maximum-likelihood distances under WAG',
    citation:
      'Whelan S, Goldman N (2001). A general empirical model of protein evolution derived from multiple protein families using a maximum-likelihood approach. Mol Biol Evol 18:691–699.',
  },
  jtt: {
    title: 'maximum-likelihood distances under JTT (DCMut)',
    citation:
      'Jones DT, Taylor WR, Thornton JM (1992). The rapid generation of mutation data matrices from protein sequences. Comput Appl Biosci 8:275–282.',
  },
};

function describeRule(
  { model, gamma }: DistanceRule,
  origin: string,
): Pick<InputDistances, 'definition' | 'citations'> {
  const { title, citation } = MODELS[model];
  return {
    definition: `${title}${gamma ? ` with gamma rates (shape ${gamma})` : ''}, ${origin}`,
    citations: citation ? [citation] : [],
  };
}

export async function alignmentDistances(
  alignment: Alignment,
  { model, gamma, deletion, overlap }: DistanceOptions,
  context: RunContext,
): Promise<InputDistances> {
  const rule = { model: model === 'auto' ? 'lg' : model, gamma, overlap };
  const all = encodeSites(alignment.rows);
  const sites = deletion === 'complete' ? completeColumns(all) : all;
  if (!sites.columns) {
    throw new InputError(
      'No column has an amino acid in every sequence.',
      'Use -deletion pairwise, or remove the shortest sequences.',
    );
  }
  if (rule.model !== 'p' && alignment.sequences.every(({ residues }) => isNucleic(residues))) {
    context.warn('These look like nucleotides, but the model is for proteins. Use -model p.');
  }
  const measured = await measureDistances(sites, rule, context);
  if (measured.thin) {
    context.warn(
      `The distances of ${count(measured.thin, 'pair')} are based on fewer than ${THIN_OVERLAP} shared columns. With -overlap ${THIN_OVERLAP} they are estimated through other sequences instead.`,
    );
  }
  return {
    measured,
    fallback: saturationLimit(rule),
    ...describeRule(rule, `with ${deletion} deletion of gaps`),
    notes: sites === all ? [] : [`Used ${sites.columns} of ${count(all.columns, 'column')}.`],
    source: { sites, rule },
  };
}

function lowerTriangle({ labels, values }: Matrix, most: number): Triangle {
  const { size, values: lower } = emptyTriangle(labels.length);
  for (let i = 1, cell = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const value = values[i * size + j];
      if (value < 0 || value > most) {
        throw new InputError(
          `The matrix gives ${labels[j]} and ${labels[i]} the value ${value}.`,
          'A distance cannot be negative, and an identity lies between 0 and 100.',
        );
      }
      lower[cell++] = value;
    }
  }
  return { size, values: lower };
}

function identityDistances(matrix: Matrix, options: DistanceOptions): InputDistances {
  const { gamma, overlap } = options;
  const model = options.model !== 'auto' ? options.model : gamma ? 'poisson' : 'p';
  if (isLikelihood(model)) {
    throw new InputError(
      `-model ${model} needs the residues, and a matrix of identities does not have them.`,
      'Give the alignment, or use -model kimura, poisson or p.',
    );
  }
  const rule = { model, gamma, overlap };
  const measured = lowerTriangle(matrix, 100);
  measured.values.forEach((identity, cell, values) => {
    values[cell] = correctedDistance(1 - identity / 100, rule);
  });
  return {
    measured,
    fallback: saturationLimit(rule),
    ...describeRule(rule, 'from a matrix of identities'),
    notes: [
      `Identities (${matrix.definition}) were turned into distances: p = 1 − identity / 100.`,
    ],
  };
}

export function matrixDistances(matrix: Matrix, options: DistanceOptions): InputDistances {
  if (matrix.measure === 'similarity') {
    throw new InputError(
      'A matrix of similarities cannot be converted to distances.',
      'Give the alignment itself, or a matrix of identities or distances.',
    );
  }
  if (options.deletion !== 'pairwise' || options.overlap !== 1) {
    throw new InputError(
      '-deletion and -overlap choose among columns, and a matrix has none.',
      'Give the alignment, or leave these options out.',
    );
  }
  if (matrix.measure === 'identity') return identityDistances(matrix, options);
  if (options.model !== 'auto' || options.gamma) {
    throw new InputError(
      'The input holds distances already, so no model can be applied to it.',
      'Give the alignment, or leave out -model and -gamma.',
    );
  }
  const measured = lowerTriangle(matrix, Infinity);
  let fallback = 0;
  for (const value of measured.values) if (value > fallback && value < Infinity) fallback = value;
  const definition = `a distance matrix (${matrix.definition})`;
  return { measured, fallback, definition, notes: [], citations: [] };
}
