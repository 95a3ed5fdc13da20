/** Which chains `structalign` aligns. */
import { alignCouples, type AlignedPair, type Couple } from '../../methods/superposition/allPairs';
import { FEWEST_POINTS, observedTrace } from '../../methods/superposition/trace';
import type { RunContext, Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { residuesAlong, type Protein } from '../../model/structure';
import { count, list } from '../../model/words';

export type ChainChoice = 'best' | 'first' | 'all';

/** Two ribosomes have about 6,000 pairs of different chains. */
const MOST_CHAIN_PAIRS = 10_000;

export function alignable(proteins: readonly Protein[], warn: Warn): Protein[] {
  const isShort = proteins.map((protein) => observedTrace(protein).indices.length < FEWEST_POINTS);
  const short = proteins.filter((_, k) => isShort[k]).map(({ id }) => id);
  if (short.length) warn(`Left out, with fewer than three CA atoms: ${list(short)}.`);
  return proteins.filter((_, k) => !isShort[k]);
}

/** Of the copies of one sequence, the first of those with the most coordinates. */
function distinctChains(proteins: readonly Protein[]): Protein[] {
  const observed = (protein: Protein): number => residuesAlong(protein).filter(Boolean).length;
  const fullest = new Map<string, Protein>();
  for (const protein of proteins) {
    const rival = fullest.get(protein.residues);
    if (!rival || observed(protein) > observed(rival)) fullest.set(protein.residues, protein);
  }
  return [...fullest.values()];
}

/**
 * The chain of the first structure that the others match best, and from each other structure the
 * chain that matches it. A match counts as its TM-score times the length, so that no peptide wins.
 */
async function bestChains(groups: readonly Protein[][], context: RunContext): Promise<Protein[]> {
  const candidates = groups.map(distinctChains);
  if (candidates.every(({ length }) => length === 1)) return candidates.flat();
  const proteins = candidates.flat();
  const owners = candidates.flatMap((own, group) => own.map(() => group));
  const leads = [...candidates[0].keys()];
  const total = leads.length * (proteins.length - leads.length);
  if (total > MOST_CHAIN_PAIRS) {
    throw new InputError(
      `Finding the best chains would take ${count(total, 'alignment')}; the limit is ${count(MOST_CHAIN_PAIRS, 'alignment')}.`,
      'Name the chains, as in 2hhbA, or use -chains first.',
    );
  }
  const couples = leads.flatMap((lead) =>
    owners.flatMap((group, k): Couple[] => (group ? [[lead, k]] : [])),
  );
  const traces = proteins.map(observedTrace);
  const worth = ({ first, tmScores }: AlignedPair): number =>
    tmScores[0] * traces[first].letters.length;
  const matches = leads.map((): AlignedPair[] => []);
  for (const pair of await alignCouples(traces, couples, context)) {
    const [own, group] = [matches[pair.first], owners[pair.second] - 1];
    if (!own[group] || worth(pair) > worth(own[group])) own[group] = pair;
  }
  const sums = matches.map((own) => own.reduce((sum, pair) => sum + worth(pair), 0));
  const lead = sums.indexOf(Math.max(...sums));
  return [proteins[lead], ...matches[lead].map(({ second }) => proteins[second])];
}

/** `groups` has the chains of each structure. */
export async function chooseChains(
  groups: readonly Protein[][],
  choice: ChainChoice,
  context: RunContext,
): Promise<Protein[]> {
  const all = groups.flat();
  if (choice === 'all' || groups.length < 2 || all.length === groups.length) return all;
  const chosen =
    choice === 'first' ? groups.map(([first]) => first) : await bestChains(groups, context);
  const names = (proteins: Protein[]): string => list(proteins.map(({ id }) => id));
  context.warn(
    `Aligned the ${choice === 'best' ? 'best-matching' : 'first'} chain of each structure (${names(chosen)}), and left out ${names(all.filter((protein) => !chosen.includes(protein)))}. For others, name them or use -chains all.`,
  );
  return chosen;
}
