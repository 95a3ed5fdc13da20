/** A random forest (Breiman, Mach Learn 45:5, 2001) that tells amino acids from their surroundings. */
import { fromBase64 } from '../../../model/base64';
import { localFeatures } from './localFeatures';
import type { Scaffold } from './scaffold';
import { TYPES, type ScoreField } from './threading';

/** A question, or the number of a leaf. */
export type Node = [feature: number, limit: number, below: Node, otherwise: Node] | number;

export interface TreeModel {
  trees: Node[];
  /** For each leaf, 255 times the root of each amino acid's share, as bytes in base64. */
  leaves: string;
  background: number[];
}

function findLeaf(root: Node, features: readonly number[]): number {
  let node = root;
  while (typeof node !== 'number') node = features[node[0]] < node[1] ? node[2] : node[3];
  return node;
}

export function treeScorer(model: TreeModel): (scaffold: Scaffold) => ScoreField {
  const leaves = fromBase64(model.leaves);
  const logOdds = (features: readonly number[]): Float64Array => {
    const votes = new Float64Array(TYPES);
    for (const tree of model.trees) {
      const leaf = findLeaf(tree, features);
      for (let a = 0; a < TYPES; a++) votes[a] += leaves[leaf * TYPES + a] ** 2;
    }
    const total = votes.reduce((sum, vote) => sum + vote);
    return votes.map((vote, a) => Math.log2(vote / total / model.background[a]));
  };
  return (scaffold) => ({
    sites: localFeatures(scaffold).map((features) => features && logOdds(features)),
    pairs: [],
  });
}
