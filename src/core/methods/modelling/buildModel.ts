import type { Progress } from '../../model/context';
import type { Draft } from './draft';
import { buildLoops, type Omission, type Reach } from './loops';
import { packSideChains } from './packing';
import { relax, type Clash } from './relax';

export interface Shortcomings {
  omissions: Omission[];
  clashes: Clash[];
}

/** Turns a copy of the template, with at least one residue, into a model. */
export function completeModel(draft: Draft, reach: Reach, progress: Progress): Shortcomings {
  const omissions = buildLoops(draft, reach, (done) => progress(0.6 * done, 'Building loops'));
  packSideChains(draft, (done) => progress(0.6 + 0.2 * done, 'Placing side chains'));
  const clashes = relax(draft, (done) => progress(0.8 + 0.2 * done, 'Relieving clashes'));
  return { omissions, clashes };
}
