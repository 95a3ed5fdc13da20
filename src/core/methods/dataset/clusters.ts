/** The clusters of a data set's chains or CDRs, and what must stay together in a split. */
import { phase, type Work } from '../../model/context';
import type { Edges } from '../../model/graph';
import type { Sequence } from '../../model/sequence';
import type { SimilarityRule } from '../../model/similarity';
import { greedyClusters } from '../cull/clusters';
import { findSimilarPairs } from '../cull/comparison';
import { DEFAULT_RULE } from '../cull/rule';
import { linkedGroups } from '../split/wholeGroups';
import { CDRS, clusterLoops, type Cdr } from './cdrs';
import type { ChainRecord, Unit } from './units';

/** A chain, or one CDR of a chain, in its cluster. */
export interface Member {
  unit: Unit;
  chain: ChainRecord;
  cdr?: Cdr;
  /** Named after its representative. */
  cluster: string;
  /** Members of one family may not lie in two parts. Absent where that is not asked. */
  family?: string;
}

export const chainName = (unit: Unit, { id }: ChainRecord): string =>
  id ? `${unit.name}_${id}` : unit.name;

export const bareSequence = (residues: string, id = ''): Sequence => ({
  id,
  description: '',
  residues,
});

export function ruleAt(identity: number): SimilarityRule {
  return { ...DEFAULT_RULE, identity: Number((100 * identity).toPrecision(10)) };
}

function* listLinks(graphs: readonly Edges[]): Generator<[number, number]> {
  for (const { a, b } of graphs) for (let i = 0; i < a.length; i++) yield [a[i], b[i]];
}

/** Clusters at `identity`, in families that are also linked at `splitIdentity`. */
export async function clusterChains(
  units: readonly Unit[],
  identity: number,
  splitIdentity: number,
  work: Work,
): Promise<Member[]> {
  const chains = units.flatMap((unit) => unit.chains.map((chain) => ({ unit, chain })));
  const names = new Map<string, string>();
  for (const { unit, chain } of chains) {
    if (!names.has(chain.residues)) names.set(chain.residues, chainName(unit, chain));
  }
  const distinct = [...names].map(([residues, id]) => bareSequence(residues, id));
  // Seeds differ between thresholds, so the pairs at the lower need not include all at the higher.
  const identities = [...new Set([identity, splitIdentity])];
  const graphs: Edges[] = [];
  for (const [i, threshold] of identities.entries()) {
    const share = phase(work, i / identities.length, (i + 1) / identities.length);
    graphs.push(await findSimilarPairs(distinct, { rule: ruleAt(threshold) }, share));
  }
  const families = linkedGroups(distinct.length, listLinks(graphs));
  const pairs = graphs[0];
  const { clusters } = await greedyClusters(distinct, { pairs }, 'closest', phase(work, 1, 1));
  const places = new Map<string, Pick<Member, 'cluster' | 'family'>>();
  for (const records of clusters) {
    const [cluster, family] = [distinct[records[0]].id, String(families[records[0]])];
    for (const record of records) places.set(distinct[record].residues, { cluster, family });
  }
  return chains.map((own) => ({ ...own, cluster: '', ...places.get(own.chain.residues) }));
}

/** Only the clusters of the CDRs in `binding` are families. */
export function clusterCdrs(
  units: readonly Unit[],
  identity: number,
  binding: readonly Cdr[],
  work: Work,
): Member[] {
  return CDRS.flatMap((cdr, i) => {
    const loops = units.flatMap((unit) =>
      unit.chains.flatMap((chain) =>
        chain.cdrs?.[cdr] ? { unit, chain, loop: chain.cdrs[cdr] } : [],
      ),
    );
    const { progress } = phase(work, i / CDRS.length, (i + 1) / CDRS.length, `clustering ${cdr}`);
    const sequences = loops.map(({ loop }) => loop);
    const leaders = clusterLoops(sequences, identity, progress);
    return loops.map(({ unit, chain, loop }) => {
      const cluster = `${cdr}_${leaders.get(loop)}`;
      return { unit, chain, cdr, cluster, family: binding.includes(cdr) ? cluster : undefined };
    });
  });
}
