import {
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from 'd3-force';
import { listClusters } from '../../methods/graph/listClusters';
import { groupBy } from '../../model/collections';
import type { Graph } from '../../model/graph';
import { findLimits } from '../extent';

/** A cluster, laid out within the unit circle. */
export interface Island {
  /** Indices of its sequences, and their places. */
  members: number[];
  x: number[];
  y: number[];
  /** The edges to draw, strongest first: the index of each in the graph, and its ends in `members`. */
  links: { edge: number; source: number; target: number }[];
  /** Its edges, drawn or not. */
  edgeCount: number;
}

/** In a dense family only each sequence's strongest pairs are drawn: all of them would be a blot. */
const LINKS_PER_SEQUENCE = 6;
const ALL_LINKS_UP_TO = 300;

/** Keeps the strongest links of each member, and whatever else holds the island together. */
function thinned(links: Island['links'], size: number): Island['links'] {
  if (links.length <= ALL_LINKS_UP_TO) return links;
  const drawn = new Int32Array(size);
  const leaders = Int32Array.from(drawn.keys());
  const findLeader = (member: number): number => {
    let v = member;
    while (leaders[v] !== v) v = leaders[v] = leaders[leaders[v]];
    return v;
  };
  return links.filter(({ source, target }) => {
    const [first, second] = [findLeader(source), findLeader(target)];
    leaders[first] = second;
    return Math.min(drawn[source]++, drawn[target]++) < LINKS_PER_SEQUENCE || first !== second;
  });
}

function place(members: number[], all: Island['links']): Island {
  const links = thinned(all, members.length);
  const nodes: SimulationNodeDatum[] = members.map(() => ({}));
  const ticks = members.length < 3 ? 0 : members.length > 1000 ? 60 : 120;
  forceSimulation(nodes)
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / ticks))
    .force('links', forceLink(links.map(({ source, target }) => ({ source, target }))))
    .force('repulsion', forceManyBody().theta(1.2))
    .force('x', forceX().strength(0.08))
    .force('y', forceY().strength(0.08))
    .tick(ticks);
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const values = nodes.map((node) => node[axis] ?? 0);
    const [low, high] = findLimits([values]);
    return values.map((value) => value - (low + high) / 2);
  });
  const radius = x.reduce((most, across, i) => Math.max(most, Math.hypot(across, y[i])), 0) || 1;
  const toUnit = (value: number): number => value / radius;
  return { members, x: x.map(toUnit), y: y.map(toUnit), links, edgeCount: all.length };
}

/** Lays out each cluster by forces. The same graph always gives the same picture. */
export function layOutGraph(graph: Graph): Island[] {
  const { a, b, identity } = graph.edges;
  const groups = listClusters(graph);
  const groupByItem = new Int32Array(graph.sequences.length);
  const placeByItem = new Int32Array(graph.sequences.length);
  groups.forEach((members, group) =>
    members.forEach((member, at) => ([groupByItem[member], placeByItem[member]] = [group, at])),
  );
  const edges = [...a.keys()]
    .filter((edge) => groupByItem[a[edge]] === groupByItem[b[edge]])
    .sort((i, j) => identity[j] - identity[i]);
  const links = groupBy(
    edges.map((edge) => ({ edge, source: placeByItem[a[edge]], target: placeByItem[b[edge]] })),
    ({ edge }) => groupByItem[a[edge]],
  );
  return groups.map((members, group) => place(members, links.get(group) ?? []));
}
