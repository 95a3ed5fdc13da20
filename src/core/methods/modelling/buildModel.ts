import type { Progress } from '../../model/context';
import type { Conformation, Residue } from '../../model/structure';
import { THREE_LETTERS } from '../../model/threeLetters';
import type { Draft, Origin } from './draft';
import { buildLoops, type LoopLimits, type Omission } from './loops';
import { packSideChains } from './packing';
import { relax, type Clash } from './relax';

export interface ModelFaults {
  omissions: Omission[];
  clashes: Clash[];
}

/** Turns a copy of the template, with at least one residue, into a model. */
export function completeModel(draft: Draft, reach: LoopLimits, progress: Progress): ModelFaults {
  const omissions = buildLoops(draft, reach, (done) => progress(0.6 * done, 'Building loops'));
  packSideChains(draft, (done) => progress(0.6 + 0.2 * done, 'Placing side chains'));
  const clashes = relax(draft, (done) => progress(0.8 + 0.2 * done, 'Relieving clashes'));
  return { omissions, clashes };
}

/** The less is known of a residue, the higher its B factor, so that viewers colour it as mobile. */
const B_FACTORS: Record<Origin, number> = {
  copied: 10,
  sideChain: 30,
  adjusted: 60,
  built: 90,
  leftOut: NaN,
};
/** The atoms of a model, with its residues numbered from `first`. */
export function toConformation(draft: Draft, first: number): Conformation {
  const names: string[] = [];
  const xyz: number[] = [];
  const bFactors: number[] = [];
  const residues = draft.residues.flatMap((placed, position): Residue[] => {
    if (!placed) return [];
    const from = names.length;
    for (const [name, at] of Object.entries(placed)) {
      names.push(name);
      xyz.push(...at);
      bFactors.push(B_FACTORS[draft.origins[position]]);
    }
    const name = THREE_LETTERS[draft.letters[position]] ?? 'UNK';
    const number = first + position;
    return [{ name, number, insertion: '', type: 'amino', position, from, to: names.length }];
  });
  const atoms = {
    names,
    elements: names.map((name) => name[0]),
    xyz: Float32Array.from(xyz),
    occupancies: new Float32Array(names.length).fill(1),
    bFactors: Float32Array.from(bFactors),
  };
  return { residues, atoms };
}
