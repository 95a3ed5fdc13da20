import { phase, type Work } from '../../model/context';
import type { Sequence } from '../../model/sequence';
import { choose, unpaired, type ChoiceSettings } from './choose';
import { compare, type Criterion, type VertexGraph } from './comparison';
import { joinEdges } from './edgeList';
import { resemblances, type Resemblance } from './resemblance';

/** Records are given by their indices. */
export interface CullSettings extends ChoiceSettings {
  criterion: Criterion;
  /** Higher is better. Of equals, the longer is. */
  merit?: (record: number) => number;
  /** Kept whatever they resemble. */
  forced?: ReadonlySet<number>;
  /** A second set: never kept, and nor is anything like them. */
  references?: ReadonlySet<number>;
  /** A removed record is listed under its `closest` kept relative, or under the `best` by merit. */
  assignTo: 'closest' | 'best';
}

export interface Culling extends VertexGraph {
  /** For each record; none for one that is kept freely, or is a reference. */
  resembles: (Resemblance | undefined)[];
  /** No set that meets the same demands is larger. Absent if some pairs were never compared. */
  bound?: number;
}

/**
 * Culls records until no two are similar. A record is kept if it is forced or resembles nothing;
 * a forced one that does resemble something says so.
 */
export function cull(
  sequences: readonly Sequence[],
  settings: CullSettings,
  outer: Work,
): Promise<Culling> {
  const { merit = () => 0, forced = new Set(), references = new Set() } = settings;
  const criterion = { ...settings.criterion, thinned: !settings.complete };
  return compare(sequences, criterion, outer, async (vertices, source, work) => {
    const byMerit = (a: number, b: number): number =>
      Number(merit(b) > merit(a)) - Number(merit(b) < merit(a));
    const leaders = vertices.records.map((copies) => copies.toSorted(byMerit)[0]);
    const order = [...leaders.keys()].sort((u, v) => byMerit(leaders[u], leaders[v]) || v - u);
    const rank = new Int32Array(order.length);
    order.forEach((v, place) => (rank[v] = place));

    const anchors = Int32Array.from(
      vertices.records,
      (copies) =>
        copies.find((record) => references.has(record)) ??
        copies.find((record) => forced.has(record)) ??
        -1,
    );
    const fixed = order.filter((v) => anchors[v] >= 0);
    const free = order.filter((v) => anchors[v] < 0);
    const [demanded, given] = [true, false].map((wanted) =>
      fixed.filter((v) => vertices.records[v].some((record) => forced.has(record)) === wanted),
    );
    const share = (2 * fixed.length) / (fixed.length + order.length);
    const { progress: atStart } = phase(work, 0, 0);
    const conflicts = [
      await source.pairs(demanded, undefined, atStart),
      await source.pairs(demanded, given, atStart),
    ];
    const blocked = await source.pairs(fixed, free, phase(work, 0, share).progress);
    const candidates = unpaired(free, blocked);
    const choice = await choose(source, candidates, settings, phase(work, share, 1).progress);
    for (const v of choice.kept) anchors[v] = leaders[v];

    const edges = joinEdges([...conflicts, blocked, choice.edges]);
    const closest = settings.assignTo === 'closest';
    const resembles = resemblances(vertices, edges, anchors, (v) => rank[v], closest);
    for (const record of references) resembles[record] = undefined;
    const bound = choice.bound === undefined ? undefined : choice.bound + forced.size;
    return { vertices, edges, resembles, bound };
  });
}
