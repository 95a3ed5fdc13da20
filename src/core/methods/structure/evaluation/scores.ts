/** The three scores behind one interface. `training/structure/` derives their parameters. */
import { classScorer } from './classes';
import { pairScorer } from './pairPotential';
import type { Scaffold } from './scaffold';
import type { ScoreField } from './threading';
import { treeScorer, type TreeModel } from './trees';

export type Scorer = (scaffold: Scaffold) => ScoreField;

/** How native chains score under parameters that were derived without their superfamilies. */
export interface NativeScores {
  /** Nine chains in ten have a mean between these. */
  low: number;
  high: number;
  /** One residue in twenty has a smoothed score below this. */
  floor: number;
}

export interface Score {
  buildField: Scorer;
  native: NativeScores;
}

/** Parameters load on first use. */
export const SCORES = {
  async envclass(): Promise<Score> {
    const model = (await import('../weights/envclass.json')).default;
    return { buildField: classScorer(model), native: model.native };
  },
  async pairpot(): Promise<Score> {
    const model = (await import('../weights/pairpot.json')).default;
    return { buildField: pairScorer(model), native: model.native };
  },
  async envtree(): Promise<Score> {
    const model = (await import('../weights/envtree.json')).default;
    return { buildField: treeScorer(model as unknown as TreeModel), native: model.native };
  },
};

export type ScoreName = keyof typeof SCORES;
