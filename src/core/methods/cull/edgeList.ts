import { InputError } from '../../model/errors';
import type { Edges } from '../../model/graph';
import { count } from '../../model/words';

/** At 20 bytes each, and as much again in use, more pairs than this would not fit in a tab. */
export const MOST_EDGES = 12_000_000;

export function checkEdgeCount(edges: number): void {
  if (edges <= MOST_EDGES) return;
  throw new InputError(
    `These sequences have more than ${count(MOST_EDGES, 'similar pair')}, which is the limit.`,
    'Raise the threshold, or first reduce the set with leaf or cdhit, which do not need to list every pair.',
  );
}

export function emptyEdges(size: number): Edges {
  checkEdgeCount(size);
  return {
    a: new Uint32Array(size),
    b: new Uint32Array(size),
    identity: new Float32Array(size),
    evalue: new Float64Array(size),
  };
}

export interface Edge {
  a: number;
  b: number;
  identity: number;
  evalue: number;
}

const KEY_BASE = 2 ** 26;

/** A pair as one number, in either order. Keys sort by the higher index. */
export function pairKey(a: number, b: number): number {
  return Math.max(a, b) * KEY_BASE + Math.min(a, b);
}

export const getHigher = (key: number): number => Math.floor(key / KEY_BASE);
export const getLower = (key: number): number => key % KEY_BASE;

/** Each pair once, at its highest identity. */
export function distinctEdges(list: Iterable<Edge>): Edges {
  const best = new Map<number, Edge>();
  for (const edge of list) {
    const held = best.get(pairKey(edge.a, edge.b));
    if (!held || edge.identity > held.identity) best.set(pairKey(edge.a, edge.b), edge);
  }
  return toEdges([...best.values()]);
}

export function edgeAt({ a, b, identity, evalue }: Edges, index: number): Edge {
  return { a: a[index], b: b[index], identity: identity[index], evalue: evalue[index] };
}

export function setEdge(edges: Edges, index: number, edge: Edge): void {
  edges.a[index] = edge.a;
  edges.b[index] = edge.b;
  edges.identity[index] = edge.identity;
  edges.evalue[index] = edge.evalue;
}

export function toEdges(list: readonly Edge[]): Edges {
  const edges = emptyEdges(list.length);
  list.forEach((edge, index) => setEdge(edges, index, edge));
  return edges;
}

export function joinEdges(parts: readonly Edges[]): Edges {
  const edges = emptyEdges(parts.reduce((sum, { a }) => sum + a.length, 0));
  let at = 0;
  for (const part of parts) {
    for (const field of ['a', 'b', 'identity', 'evalue'] as const)
      edges[field].set(part[field], at);
    at += part.a.length;
  }
  return edges;
}

export function filterEdges(edges: Edges, wanted: (index: number) => boolean): Edges {
  const indices = edges.a.map((_, index) => index).filter(wanted);
  const kept = emptyEdges(indices.length);
  indices.forEach((from, to) => setEdge(kept, to, edgeAt(edges, from)));
  return kept;
}

/** The pairs at or above an identity. Identities are stored in single precision, so it is too. */
export function edgesFrom(edges: Edges, identity: number): Edges {
  return filterEdges(edges, (index) => edges.identity[index] >= Math.fround(identity));
}
