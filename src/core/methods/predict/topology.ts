/** Parses the membrane network's classes into the likeliest topology that a protein can have. */
import { maxBy } from '../../model/collections';
import type { Topology } from './hydrophobic';
import { eachResidue, type PerResidue } from './probability';

/** In the order of the network's outputs. */
export const TOPOLOGY_CLASSES = 'IOMBS';
const WIDTH = TOPOLOGY_CLASSES.length;
const [INSIDE, OUTSIDE, HELIX, STRAND, SIGNAL] = [0, 1, 2, 3, 4];

/** Lengths are in residues; costs are in natural logarithms, chosen on the validation proteins. */
interface Crossing {
  label: number;
  shortest: number;
  longest: number;
  /** Paid once by a protein that crosses the membrane in this way, and then for each crossing. */
  firstCost: number;
  cost: number;
}

const CROSSINGS: Crossing[] = [
  { label: HELIX, shortest: 17, longest: 30, firstCost: 0, cost: 1 },
  { label: STRAND, shortest: 6, longest: 14, firstCost: 12, cost: -2 },
];
/** Neighbouring residues repeat the same evidence on their side, so it counts only this much. */
const SIDE_WEIGHT = 0.05;
const [SHORTEST_SIGNAL, LONGEST_SIGNAL] = [10, 70];

interface Parse {
  score: number;
  labels: Uint8Array;
}

/** For each class, the running sums of its log probability. */
function runningScores(probabilities: PerResidue): Float64Array[] {
  const length = probabilities.length / WIDTH;
  return Array.from(TOPOLOGY_CLASSES, (_, label) => {
    const sums = new Float64Array(length + 1);
    for (let i = 0; i < length; i++) {
      const own = Math.log(probabilities[i * WIDTH + label] + 1e-9);
      const loop = Math.log(
        probabilities[i * WIDTH + INSIDE] + probabilities[i * WIDTH + OUTSIDE] + 1e-9,
      );
      sums[i + 1] = sums[i] + (label > OUTSIDE ? own : loop + SIDE_WEIGHT * (own - loop));
    }
    return sums;
  });
}

/**
 * Viterbi over segments: an optional signal peptide, then loops on alternate sides with one kind of
 * crossing between them, or with none. A cell is a prefix whose last residue is in a loop.
 */
function parse(sums: Float64Array[], crossing?: Crossing): Parse {
  const length = sums[0].length - 1;
  const scoreSegment = (label: number, from: number, to: number): number =>
    sums[label][to] - sums[label][from];
  const best = [INSIDE, OUTSIDE].map(() => new Float64Array(length + 1));
  /** The length of the crossing just before the cell's last residue; negative for a signal peptide. */
  const before = [INSIDE, OUTSIDE].map(() => new Int8Array(length + 1));
  for (let i = 0; i < length; i++) {
    for (let side = INSIDE; side <= OUTSIDE; side++) {
      let [top, span] = [best[side][i], 0];
      const mayFollowSignal = side === OUTSIDE && i >= SHORTEST_SIGNAL && i <= LONGEST_SIGNAL;
      if (mayFollowSignal && scoreSegment(SIGNAL, 0, i) > top)
        [top, span] = [scoreSegment(SIGNAL, 0, i), -i];
      for (let n = crossing?.shortest ?? 0; crossing && n <= Math.min(i, crossing.longest); n++) {
        const score =
          best[1 - side][i - n] + scoreSegment(crossing.label, i - n, i) - crossing.cost;
        if (score > top) [top, span] = [score, n];
      }
      best[side][i + 1] = top + scoreSegment(side, i, i + 1);
      before[side][i + 1] = span;
    }
  }
  let side = best[OUTSIDE][length] > best[INSIDE][length] ? OUTSIDE : INSIDE;
  const score = best[side][length] - (crossing?.firstCost ?? 0);
  const labels = new Uint8Array(length);
  for (let end = length; end > 0;) {
    const span = before[side][end];
    labels[--end] = side;
    if (!span) continue;
    labels.fill(crossing && span > 0 ? crossing.label : SIGNAL, end - Math.abs(span), end);
    end -= Math.abs(span);
    side = 1 - side;
  }
  return { score, labels };
}

export function parseTopology(probabilities: PerResidue): Topology {
  const sums = runningScores(probabilities);
  const parses = [undefined, ...CROSSINGS].map((crossing) => parse(sums, crossing));
  const { labels } = maxBy(parses, ({ score }) => score);
  return {
    labels: Array.from(labels, (label) => TOPOLOGY_CLASSES[label]).join(''),
    confidence: eachResidue(probabilities, WIDTH, (own, i) => own[labels[i]]),
  };
}
