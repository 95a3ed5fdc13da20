import { blastGaps, type GapCost } from '../../pairwise/gaps';
import { BACKGROUND } from '../../scoring/background';
import { compositionLambda } from '../../scoring/composition';
import { gappedParameters, type GappedParameters } from '../../scoring/gappedParameters';
import { matrixNamed } from '../../scoring/matrices';
import type { GapCosts, MatrixName } from '../../scoring/matrixNames';
import type { ScoreMatrix } from '../../scoring/scoreMatrix';

/** Profiles score in quarters of the matrix's unit, so that rounding costs them little. */
export const FINE = 4;

export interface Scoring {
  matrix: ScoreMatrix;
  /** In fine units. */
  gaps: GapCost;
  /** For scores in the matrix's unit. */
  gapped: GappedParameters;
  /** Nats per fine unit: the ungapped λ between sequences of background composition. */
  nats: number;
}

export function makeScoring(name: MatrixName, gaps: GapCosts): Scoring {
  const matrix = matrixNamed(name);
  const gapped = gappedParameters(name, gaps);
  const background = Float64Array.from(BACKGROUND);
  return {
    matrix,
    gapped,
    gaps: blastGaps(FINE * gaps.open, FINE * gaps.extend),
    nats: compositionLambda(matrix, background, background) / FINE,
  };
}
