/** The clusters of a data set's chains or CDRs, and what must stay together in a split. */
import { greedyClusters } from '../../methods/cull/clusters';
import { similarityGraph } from '../../methods/cull/comparison';
import { DEFAULT_RULE } from '../../methods/cull/rule';
import { recordEdges } from '../../methods/cull/vertices';
import { CDRS, clusterLoops, type Cdr } from '../../methods/dataset/cdrs';
import { linkedGroups } from '../../methods/split/wholeGroups';
import { phase, type RunContext, type Work } from '../../model/context';
import type { Edges } from '../../model/graph';
import type { Sequence } from '../../model/sequence';
import type { SimilarityRule } from '../../model/similarity';
import { admitChains, bareSequence } from './admitChains';
import type { ChainRecord } from './convert';
import { dataset, splitItems, type DatasetOptions } from './dataset';
import type { Unit } from './units';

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

/** ProteinFlow's default identity, up to which the split is made to pass `leaks` as it is. */
const USUAL_IDENTITY = 0.3;

export const chainName = (unit: Unit, { id }: ChainRecord): string =>
  id ? `${unit.name}_${id}` : unit.name;

export function ruleAt(identity: number): SimilarityRule {
  return { ...DEFAULT_RULE, identity: Number((100 * identity).toPrecision(10)) };
}

export function splitIdentity({ split_seq_id, min_seq_id }: DatasetOptions): number {
  const usual = min_seq_id > USUAL_IDENTITY ? min_seq_id : DEFAULT_RULE.identity / 100;
  return split_seq_id ?? Math.min(min_seq_id, usual);
}

/** The CDRs that an option lists; all, if it is not given. */
export function cdrsIn(option: string | undefined): Cdr[] {
  return CDRS.filter(
    (cdr) => option === undefined || splitItems(option.toUpperCase()).includes(cdr),
  );
}

async function similarPairs(sequences: Sequence[], identity: number, work: Work): Promise<Edges> {
  const { vertices, edges } = await similarityGraph(sequences, { rule: ruleAt(identity) }, work);
  return recordEdges(vertices, edges);
}

function* listLinks(graphs: readonly Edges[]): Generator<[number, number]> {
  for (const { a, b } of graphs) for (let i = 0; i < a.length; i++) yield [a[i], b[i]];
}

async function clusterChains(
  units: readonly Unit[],
  options: DatasetOptions,
  work: Work,
): Promise<Member[]> {
  const chains = units.flatMap((unit) => unit.chains.map((chain) => ({ unit, chain })));
  const names = new Map<string, string>();
  for (const { unit, chain } of chains) {
    if (!names.has(chain.residues)) names.set(chain.residues, chainName(unit, chain));
  }
  const distinct = [...names].map(([residues, id]) => ({ ...bareSequence(residues), id }));
  // Seeds differ between thresholds, so the pairs at the lower need not include all at the higher.
  const identities = [...new Set([options.min_seq_id, splitIdentity(options)])];
  const graphs: Edges[] = [];
  for (const [i, identity] of identities.entries()) {
    const share = phase(work, i / identities.length, (i + 1) / identities.length);
    graphs.push(await similarPairs(distinct, identity, share));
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

function clusterCdrs(units: readonly Unit[], options: DatasetOptions, work: Work): Member[] {
  const binding = cdrsIn(options.split_based_on_cdr);
  return CDRS.flatMap((cdr, i) => {
    const loops = units.flatMap((unit) =>
      unit.chains.flatMap((chain) =>
        chain.cdrs?.[cdr] ? { unit, chain, loop: chain.cdrs[cdr] } : [],
      ),
    );
    const { progress } = phase(work, i / CDRS.length, (i + 1) / CDRS.length, `clustering ${cdr}`);
    const leaders = clusterLoops(
      loops.map(({ loop }) => loop),
      options.min_seq_id,
      progress,
    );
    return loops.map(({ unit, chain, loop }) => {
      const cluster = `${cdr}_${leaders.get(loop)}`;
      return { unit, chain, cdr, cluster, family: binding.includes(cdr) ? cluster : undefined };
    });
  });
}

export async function clusterUnits(
  units: readonly Unit[],
  options: DatasetOptions,
  context: RunContext,
): Promise<Member[]> {
  if (options.sabdab) return clusterCdrs(units, options, context);
  admitChains(
    dataset,
    units.flatMap(({ chains }) => chains),
    100 * splitIdentity(options),
    context,
  );
  return clusterChains(units, options, context);
}
