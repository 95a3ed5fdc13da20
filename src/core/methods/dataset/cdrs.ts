/** The complementarity-determining regions of antibody chains in Chothia's numbering. */
import { editDistance, editsAllowed } from '../pairwise/editDistance';

/** The first and last number of each, as ProteinFlow has them. */
const CDR_ENDS = {
  H1: [26, 32],
  H2: [52, 56],
  H3: [96, 101],
  L1: [26, 32],
  L2: [50, 52],
  L3: [91, 96],
} as const;

export type Cdr = keyof typeof CDR_ENDS;
export const CDRS = Object.keys(CDR_ENDS) as Cdr[];
export type AntibodyChain = 'H' | 'L';

/** The conserved residues on both sides of the third CDR. Other numberings put them elsewhere. */
const LANDMARKS = { H: { 92: 'C', 103: 'W' }, L: { 88: 'C', 98: 'F' } };

/** A chain's number for each of its residues, NaN where the residue has no atoms. */
type Numbers = readonly number[];

export function isChothiaNumbered(
  chain: AntibodyChain,
  residues: string,
  numbers: Numbers,
): boolean {
  return Object.entries(LANDMARKS[chain]).some(
    ([number, letter]) => residues[numbers.indexOf(Number(number))] === letter,
  );
}

/**
 * The CDR of each residue, or `-`. A residue without atoms has no number, so it is placed by
 * counting from the framework on either side, which has no insertions next to a CDR.
 */
export function markCdrs(chain: AntibodyChain, numbers: Numbers): string[] {
  const marks = numbers.map(() => '-');
  for (const cdr of CDRS.filter((name) => name[0] === chain)) {
    const [first, last] = CDR_ENDS[cdr];
    const within = (number: number): boolean => number >= first && number <= last;
    const reached = numbers.findIndex((number) => number >= first);
    if (reached < 0) continue;
    const after = numbers.findIndex((number) => number > last);
    const before = numbers.findLastIndex((number, i) => i < reached && number < first);
    const from = before < 0 ? reached : Math.min(reached, before + first - numbers[before]);
    const counted = after < 0 ? -1 : after - (numbers[after] - last);
    const own = numbers.findLastIndex((number, i) => within(number) && (after < 0 || i < after));
    marks.fill(cdr, from, Math.max(counted, own) + 1);
  }
  return marks;
}

/** Loops this short reach any usual identity by chance, so this many residues must agree too. */
const FEWEST_IDENTITIES = 5;

/**
 * Greedy clusters, longest first: a loop joins the closest representative that it resembles, or
 * becomes one. Gives the representative of each distinct loop.
 */
export function clusterLoops(
  loops: readonly string[],
  identity: number,
  progress: (fraction: number) => void,
): Map<string, string> {
  const distinct = [...new Set(loops)].sort((a, b) => b.length - a.length || (a < b ? -1 : 1));
  const representatives: string[] = [];
  return new Map(
    distinct.map((loop, done) => {
      progress(done / distinct.length);
      let closest = { representative: loop, edits: Infinity };
      for (const representative of representatives) {
        const most = Math.min(
          editsAllowed(representative, loop, identity),
          representative.length - FEWEST_IDENTITIES,
          closest.edits - 1,
        );
        const edits = editDistance(representative, loop, most);
        if (edits < closest.edits) closest = { representative, edits };
      }
      if (closest.representative === loop) representatives.push(loop);
      return [loop, closest.representative];
    }),
  );
}
