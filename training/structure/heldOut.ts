/** The evaluation scores on chains of superfamilies that they were not fitted to. */
import { classScorer } from '../../src/core/methods/structure/evaluation/classes';
import { pairScorer } from '../../src/core/methods/structure/evaluation/pairPotential';
import type { ScoreName, Scorer } from '../../src/core/methods/structure/evaluation/scores';
import { thread, type Threading } from '../../src/core/methods/structure/evaluation/threading';
import { treeScorer } from '../../src/core/methods/structure/evaluation/trees';
import { crossValidate, type Example } from './chains';
import { fitTrees } from './forest';
import { fitClasses, fitPairs } from './potentials';

type Trainer = (examples: readonly Example[]) => { model: object; buildField: Scorer };

function trainer<Model extends object>(
  fit: (examples: readonly Example[]) => Model,
  scorer: (model: Model) => Scorer,
): Trainer {
  return (examples) => {
    const model = fit(examples);
    return { model, buildField: scorer(model) };
  };
}

export const TRAINERS: Record<ScoreName, Trainer> = {
  envclass: trainer(fitClasses, classScorer),
  pairpot: trainer(fitPairs, pairScorer),
  envtree: trainer(fitTrees, treeScorer),
};

export interface Trial {
  native: Threading;
  /** For each of the shifts. What falls off one end comes back at the other. */
  shifted: Threading[];
}

export function heldOutTrials(
  examples: readonly Example[],
  name: ScoreName,
  shifts: readonly number[] = [],
): Trial[] {
  return crossValidate(examples, TRAINERS[name], ({ buildField }, { scaffold, codes }) => {
    const field = buildField(scaffold);
    const moved = (by: number): Uint8Array =>
      codes.map((_, i) => codes[(i - by + codes.length) % codes.length]);
    return { native: thread(field, codes), shifted: shifts.map((by) => thread(field, moved(by))) };
  });
}
