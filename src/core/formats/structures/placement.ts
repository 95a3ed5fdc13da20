/** Finds where the observed residues of a chain lie in its whole sequence. */
import { InputError } from '../../model/errors';
import { count } from '../../model/words';

export interface Observed {
  /** One letter, or more where several residue types share the place. */
  letters: string;
  number: number;
  /** Whether it is bonded to the residue before. */
  linked: boolean;
  /** The position that the file suggests. It settles ties, as between the repeats of a sequence. */
  expected: number;
}

/** Observed residues times missing ones: 7,000 of each in one chain. */
const MAX_PLACEMENT_CELLS = 50e6;

/** Each kind of evidence outweighs the ones after it. */
const COST = {
  otherResidue: 1000,
  gapInBond: 900,
  breakWithoutGap: 60,
  againstNumbers: 30,
  unexpected: 0.01,
};

export const agrees = (letters: string, letter: string): boolean =>
  letters.includes(letter) || letters === 'X';

/**
 * The cheapest increasing positions, by dynamic programming over how many residues are missing
 * before each. Nothing if there are more residues than the sequence has.
 */
export function placeResidues(
  observed: readonly Observed[],
  sequence: string,
): number[] | undefined {
  const width = sequence.length - observed.length + 1;
  if (width < 1) return undefined;
  if (width === 1 || !observed.length) return observed.map((_, i) => i);
  if (width * observed.length > MAX_PLACEMENT_CELLS) {
    throw new InputError(
      `A chain with ${count(observed.length, 'residue')} observed and ${count(width - 1, 'residue')} missing is too large to match its atoms with SEQRES.`,
      'Give the entry as mmCIF, or remove its SEQRES lines.',
    );
  }
  const cameFrom = new Int32Array(width * observed.length);
  let costs = new Float64Array(width);
  let next = new Float64Array(width);
  observed.forEach(({ letters, number, linked, expected }, i) => {
    const skipped = i ? number - observed[i - 1].number - 1 : 0;
    const anyGap = i ? (linked ? COST.gapInBond : COST.againstNumbers) : 0;
    const noGap = i && !linked ? COST.breakWithoutGap : 0;
    const numberedGap = linked ? COST.gapInBond - COST.againstNumbers : 0;
    let cheapest = 0;
    for (let missing = 0; missing < width; missing++) {
      let from = missing;
      let cost = costs[missing] + noGap;
      if (missing && costs[missing - 1] < costs[cheapest]) cheapest = missing - 1;
      if (missing && costs[cheapest] + anyGap < cost) {
        from = cheapest;
        cost = costs[from] + anyGap;
      }
      if (skipped > 0 && skipped <= missing && costs[missing - skipped] + numberedGap < cost) {
        from = missing - skipped;
        cost = costs[from] + numberedGap;
      }
      if (!agrees(letters, sequence[i + missing])) cost += COST.otherResidue;
      next[missing] = i + missing === expected ? cost : cost + COST.unexpected;
      cameFrom[i * width + missing] = from;
    }
    [costs, next] = [next, costs];
  });
  const positions = new Array<number>(observed.length).fill(0);
  let missing = costs.reduce((best, cost, at) => (cost < costs[best] ? at : best), 0);
  for (let i = observed.length - 1; i >= 0; i--) {
    positions[i] = i + missing;
    missing = cameFrom[i * width + missing];
  }
  return positions;
}
