/** Culling by chain, by entry and within entries, on groups of identical chains. */
import { compareText, groupBy, maxBy } from '../../model/collections';
import { phase, type Work } from '../../model/context';
import type { PdbChain } from '../../model/pdbChain';
import type { Sequence } from '../../model/sequence';
import type { Protein } from '../../model/structure';
import type { CullMethod } from '../cull/choose';
import { findSimilarPairs, type Criterion } from '../cull/comparison';
import { cull, type Culling } from '../cull/cull';
import {
  checkEdgeCount,
  distinctEdges,
  edgeAt,
  pairKey,
  toEdges,
  type Edge,
} from '../cull/edgeList';
import { DEFAULT_RULE } from '../cull/rule';
import { bareSequence } from './clusters';

export interface CullChain extends PdbChain {
  /** Shared by identical sequences. */
  group: string;
  /** Tells entries with one name apart. See `Entry`. */
  checksum?: string;
  /** With its coordinates, while they fit in memory. */
  protein?: Protein;
}

export const getEntryKey = ({ entry, checksum = '' }: CullChain): string => `${entry} ${checksum}`;

/** Why a chain was removed: `own`, itself or another chain of its entry, is similar to `kept`. */
export interface Redundancy {
  reason: string;
  own: CullChain;
  kept: CullChain;
  identity: number;
  evalue: number;
}

export interface Culled {
  removed: Map<CullChain, Redundancy>;
  /** No set without a similar pair has more chains, or entries. */
  bound?: number;
}

export interface Culler {
  /** Visits the similar pairs of groups, where a file lists them. Otherwise chains are aligned. */
  similarGroups?: (
    percent: number,
    visit: (a: string, b: string, identity: number) => void,
  ) => Promise<void>;
  percent: number;
  method: CullMethod;
  work: Work;
}

const IDENTICAL = { identity: 100, evalue: NaN };

/** Better resolution first, then the lower R value, then by name. */
export function byQuality(a: CullChain, b: CullChain): number {
  const rising = (x = Infinity, y = Infinity): number => Number(x > y) - Number(x < y);
  return (
    rising(a.resolution, b.resolution) || rising(a.rValue, b.rValue) || compareText(a.id, b.id)
  );
}

const listGroups = <T>(items: readonly T[], getKey: (item: T) => string): T[][] => [
  ...groupBy(items, getKey).values(),
];

const asSequence = ({ id, residues = '' }: CullChain): Sequence => bareSequence(residues, id);

/** `leaders` are one chain of each group. */
async function buildCriterion(
  leaders: readonly CullChain[],
  { percent, similarGroups }: Culler,
): Promise<Criterion> {
  if (!similarGroups) return { rule: { ...DEFAULT_RULE, identity: percent } };
  const places = new Map(leaders.map(({ group }, place) => [group, place]));
  const listed: Edge[] = [];
  await similarGroups(percent, (first, second, identity) => {
    const [a, b] = [places.get(first), places.get(second)];
    if (a === undefined || b === undefined || a === b) return;
    checkEdgeCount(listed.push({ a, b, identity, evalue: NaN }));
  });
  return { pairs: distinctEdges(listed) };
}

/** `items` come best first, each given by one of its chains. */
function cullItems(
  items: readonly CullChain[],
  criterion: Criterion,
  { method, work }: Culler,
): Promise<Culling> {
  const settings = { method, complete: false, bounded: true, assignTo: 'closest' } as const;
  return cull(items.map(asSequence), { ...settings, criterion, merit: (item) => -item }, work);
}

/** `chains` come best first, here and below. */
export async function cullByChain(chains: readonly CullChain[], culler: Culler): Promise<Culled> {
  const groups = listGroups(chains, ({ group }) => group);
  const leaders = groups.map(([first]) => first);
  const criterion = await buildCriterion(leaders, culler);
  const { resembles, bound } = await cullItems(leaders, criterion, culler);
  const removed = new Map<CullChain, Redundancy>();
  groups.forEach((group, place) => {
    const like = resembles[place];
    const reason = `${like ? 'similar' : 'identical'} to a kept chain`;
    const kept = leaders[like?.record ?? place];
    for (const own of group.slice(like ? 0 : 1))
      removed.set(own, { ...(like ?? IDENTICAL), reason, own, kept });
  });
  return { removed, bound };
}

/** For each group, those that it resembles, itself included. */
type Relatives = Map<string, Map<string, Pick<Edge, 'identity' | 'evalue'>>>;

async function findRelatives(chains: readonly CullChain[], culler: Culler): Promise<Relatives> {
  const leaders = listGroups(chains, ({ group }) => group).map(([first]) => first);
  const criterion = await buildCriterion(leaders, culler);
  const pairs = await findSimilarPairs(leaders.map(asSequence), criterion, culler.work);
  const relatives: Relatives = new Map(
    leaders.map(({ group }) => [group, new Map([[group, IDENTICAL]])]),
  );
  for (let i = 0; i < pairs.a.length; i++) {
    const edge = edgeAt(pairs, i);
    const [a, b] = [leaders[edge.a].group, leaders[edge.b].group];
    relatives.get(a)?.set(b, edge);
    relatives.get(b)?.set(a, edge);
  }
  return relatives;
}

/** The most alike pair of chains of two sets that resemble each other. */
function closestPair(
  ours: readonly CullChain[],
  theirs: readonly CullChain[],
  relatives: Relatives,
): Omit<Redundancy, 'reason'> {
  const pairs = ours.flatMap((own) =>
    theirs.flatMap((kept) => {
      const like = relatives.get(own.group)?.get(kept.group);
      return like ? { identity: like.identity, evalue: like.evalue, own, kept } : [];
    }),
  );
  return maxBy(pairs, ({ identity }) => identity);
}

/** The pairs of sets that have similar chains, at the identity of their most alike. */
function listLinks(sets: readonly CullChain[][], relatives: Relatives, offset = 0): Edge[] {
  const holders = new Map<string, number[]>();
  const links = new Map<number, Edge>();
  sets.forEach((chains, place) => {
    const [a, groups] = [offset + place, new Set(chains.map(({ group }) => group))];
    for (const group of groups) {
      for (const [relative, like] of relatives.get(group) ?? []) {
        for (const b of holders.get(relative) ?? []) {
          const held = links.get(pairKey(a, b));
          if (!held || like.identity > held.identity) links.set(pairKey(a, b), { ...like, a, b });
        }
      }
    }
    checkEdgeCount(links.size);
    for (const group of groups) if (!holders.get(group)?.push(a)) holders.set(group, [a]);
  });
  return [...links.values()];
}

const stage = (culler: Culler, from: number, to: number): Culler => ({
  ...culler,
  work: phase(culler.work, from, to),
});

export async function cullByEntry(chains: readonly CullChain[], culler: Culler): Promise<Culled> {
  const relatives = await findRelatives(chains, stage(culler, 0, 0.9));
  // Entries with the same sequences are one vertex: lysozyme alone has a thousand.
  const numbers = new Map([...relatives.keys()].map((group, number) => [group, number]));
  const kinds = listGroups(listGroups(chains, getEntryKey), (entry) =>
    String([...new Set(entry.map(({ group }) => numbers.get(group)))].sort()),
  );
  const leaders = kinds.map(([first]) => first);
  const pairs = toEdges(listLinks(leaders, relatives));
  const items = leaders.map(([first]) => first);
  const { resembles, bound } = await cullItems(items, { pairs }, stage(culler, 0.9, 1));
  const removed = new Map<CullChain, Redundancy>();
  kinds.forEach((entries, place) => {
    const like = resembles[place];
    for (const entry of entries.slice(like ? 0 : 1)) {
      const pair = closestPair(entry, leaders[like?.record ?? place], relatives);
      const reason = `its entry is similar to the kept ${pair.kept.entry}`;
      for (const chain of entry) removed.set(chain, { ...pair, reason });
    }
  });
  return { removed, bound };
}

export async function cullWithinEntries(
  chains: readonly CullChain[],
  culler: Culler,
): Promise<Culled> {
  const entries = listGroups(chains, getEntryKey).filter(({ length }) => length > 1);
  const items = entries.flat();
  const relatives = await findRelatives(items, culler);
  let end = 0;
  const links = entries.flatMap((entry) => {
    const singles = entry.map((chain) => [chain]);
    return listLinks(singles, relatives, (end += entry.length) - entry.length);
  });
  const { resembles } = await cullItems(items, { pairs: toEdges(links) }, stage(culler, 1, 1));
  const reason = 'similar to a kept chain of its entry';
  const removed = new Map<CullChain, Redundancy>();
  items.forEach((own, place) => {
    const like = resembles[place];
    if (like) removed.set(own, { ...like, reason, own, kept: items[like.record] });
  });
  return { removed };
}
