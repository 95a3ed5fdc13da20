import { groupBy, maxBy, sumBy } from '../../model/collections';
import type { Work } from '../../model/context';
import { InputError } from '../../model/errors';
import { residuesAlong, type Protein } from '../../model/structure';
import { count } from '../../model/words';
import { alignTracePairs, type AlignedPair, type TracePair } from './allPairs';
import { extractObservedTrace } from './trace';

/** Two ribosomes have about 6,000 pairs of different chains. */
const MOST_CHAIN_PAIRS = 10_000;

/** Of the copies of one sequence, the first of those with the most coordinates. */
function distinctChains(proteins: readonly Protein[]): Protein[] {
  const observed = (protein: Protein): number => residuesAlong(protein).filter(Boolean).length;
  const groups = groupBy(proteins, ({ residues }) => residues);
  return [...groups.values()].map((copies) => maxBy(copies, observed));
}

/**
 * The chain of the first structure that the others match best, and from each other structure the
 * chain that matches it. A match counts as its TM-score times the length, so that no peptide wins.
 */
export async function findBestChains(groups: readonly Protein[][], work: Work): Promise<Protein[]> {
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
  const tracePairs = leads.flatMap((lead) =>
    owners.flatMap((group, k): TracePair[] => (group ? [[lead, k]] : [])),
  );
  const traces = proteins.map(extractObservedTrace);
  const worth = ({ first, tmScores }: AlignedPair): number =>
    tmScores[0] * traces[first].letters.length;
  const matches = leads.map((): AlignedPair[] => []);
  for (const pair of await alignTracePairs(traces, tracePairs, work)) {
    const [own, group] = [matches[pair.first], owners[pair.second] - 1];
    if (!own[group] || worth(pair) > worth(own[group])) own[group] = pair;
  }
  const lead = maxBy(leads, (k) => sumBy(matches[k], worth));
  return [proteins[lead], ...matches[lead].map(({ second }) => proteins[second])];
}
