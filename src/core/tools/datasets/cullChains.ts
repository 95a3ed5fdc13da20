/** Culling by chain, by entry and within entries, on groups of identical chains. */
import type { LeafData } from '../../formats/datasets/leafData';
import type { CullMethod } from '../../methods/cull/choose';
import { similarityGraph, type Criterion } from '../../methods/cull/comparison';
import { cull, type Culling } from '../../methods/cull/cull';
import {
  checkEdgeCount,
  distinctEdges,
  edgeAt,
  toEdges,
  pairKey,
  type Edge,
} from '../../methods/cull/edgeList';
import { DEFAULT_RULE } from '../../methods/cull/rule';
import { recordEdges } from '../../methods/cull/vertices';
import { phase, type Work } from '../../model/context';
import type { Sequence } from '../../model/sequence';
import type { Candidate } from './chainSources';

/** Why a chain went: `own`, itself or another chain of its entry, is like the kept chain `kept`. */
export interface Likeness {
  reason: string;
  own: Candidate;
  kept: Candidate;
  identity: number;
  evalue: number;
}

export interface Culled {
  removed: Map<Candidate, Likeness>;
  /** No set without a similar pair has more chains, or entries. */
  bound?: number;
}

export interface Culler {
  leaf?: LeafData;
  method: CullMethod;
  work: Work;
}

const IDENTICAL = { identity: 100, evalue: NaN };

/** Better resolution first, then the lower R value, then by name. */
export function byQuality(a: Candidate, b: Candidate): number {
  const rising = (x = Infinity, y = Infinity): number => Number(x > y) - Number(x < y);
  const named = Number(a.id > b.id) - Number(a.id < b.id);
  return rising(a.resolution, b.resolution) || rising(a.rValue, b.rValue) || named;
}

function groupBy<T>(items: readonly T[], getKey: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items)
    if (!groups.get(getKey(item))?.push(item)) groups.set(getKey(item), [item]);
  return [...groups.values()];
}

const asSequence = ({ id, residues = '' }: Candidate): Sequence => ({
  id,
  description: '',
  residues,
});

/** `leaders` are one chain of each group. */
async function criterionFor(
  leaders: readonly Candidate[],
  percent: number,
  { leaf }: Culler,
): Promise<Criterion> {
  if (!leaf) return { rule: { ...DEFAULT_RULE, identity: percent } };
  const places = new Map(leaders.map(({ group }, place) => [group, place]));
  const listed: Edge[] = [];
  await leaf.similarGroups(percent, (first, second, identity) => {
    const [a, b] = [places.get(first), places.get(second)];
    if (a === undefined || b === undefined || a === b) return;
    checkEdgeCount(listed.push({ a, b, identity, evalue: NaN }));
  });
  return { pairs: distinctEdges(listed) };
}

/** `items` come best first, each given by one of its chains. */
function cullItems(
  items: readonly Candidate[],
  criterion: Criterion,
  { method, work }: Culler,
): Promise<Culling> {
  const settings = {
    criterion,
    method,
    complete: false,
    bounded: true,
    assignTo: 'closest',
  } as const;
  return cull(items.map(asSequence), { ...settings, merit: (item) => -item }, work);
}

/** `chains` come best first, here and below. */
export async function cullByChain(
  chains: readonly Candidate[],
  percent: number,
  culler: Culler,
): Promise<Culled> {
  const groups = groupBy(chains, ({ group }) => group);
  const leaders = groups.map(([first]) => first);
  const criterion = await criterionFor(leaders, percent, culler);
  const { resembles, bound } = await cullItems(leaders, criterion, culler);
  const removed = new Map<Candidate, Likeness>();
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

async function relativesAmong(
  chains: readonly Candidate[],
  percent: number,
  culler: Culler,
): Promise<Relatives> {
  const leaders = groupBy(chains, ({ group }) => group).map(([first]) => first);
  const criterion = await criterionFor(leaders, percent, culler);
  const { vertices, edges } = await similarityGraph(
    leaders.map(asSequence),
    criterion,
    culler.work,
  );
  const pairs = recordEdges(vertices, edges);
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
  ours: readonly Candidate[],
  theirs: readonly Candidate[],
  relatives: Relatives,
): Omit<Likeness, 'reason'> {
  const pairs = ours.flatMap((own) =>
    theirs.flatMap((kept) => {
      const like = relatives.get(own.group)?.get(kept.group);
      return like ? { identity: like.identity, evalue: like.evalue, own, kept } : [];
    }),
  );
  return pairs.reduce((best, pair) => (pair.identity > best.identity ? pair : best));
}

/** The pairs of sets that have similar chains, at the identity of their most alike. */
function linksBetween(sets: readonly Candidate[][], relatives: Relatives, offset = 0): Edge[] {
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

export async function cullByEntry(
  chains: readonly Candidate[],
  percent: number,
  culler: Culler,
): Promise<Culled> {
  const stage = (from: number, to: number): Culler => ({
    ...culler,
    work: phase(culler.work, from, to),
  });
  const relatives = await relativesAmong(chains, percent, stage(0, 0.9));
  // Entries with the same sequences are one vertex: lysozyme alone has a thousand.
  const numbers = new Map([...relatives.keys()].map((group, number) => [group, number]));
  const kinds = groupBy(
    groupBy(chains, ({ entry }) => entry),
    (entry) => String([...new Set(entry.map(({ group }) => numbers.get(group)))].sort()),
  );
  const leaders = kinds.map(([first]) => first);
  const pairs = toEdges(linksBetween(leaders, relatives));
  const { resembles, bound } = await cullItems(
    leaders.map(([first]) => first),
    { pairs },
    stage(0.9, 1),
  );
  const removed = new Map<Candidate, Likeness>();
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
  chains: readonly Candidate[],
  percent: number,
  culler: Culler,
): Promise<Culled> {
  const entries = groupBy(chains, ({ entry }) => entry).filter(({ length }) => length > 1);
  const items = entries.flat();
  const relatives = await relativesAmong(items, percent, culler);
  let offset = 0;
  const links = entries.flatMap((entry) =>
    linksBetween(
      entry.map((chain) => [chain]),
      relatives,
      (offset += entry.length) - entry.length,
    ),
  );
  const { resembles } = await cullItems(
    items,
    { pairs: toEdges(links) },
    { ...culler, work: phase(culler.work, 1, 1) },
  );
  const reason = 'similar to a kept chain of its entry';
  return {
    removed: new Map(
      items.flatMap((own, place) => {
        const like = resembles[place];
        return like ? [[own, { ...like, reason, own, kept: items[like.record] }] as const] : [];
      }),
    ),
  };
}
