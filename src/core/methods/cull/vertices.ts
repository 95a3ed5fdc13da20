import { compareText } from '../../model/collections';
import type { Edges } from '../../model/graph';
import { encode } from '../../model/residues';
import type { Sequence } from '../../model/sequence';
import { emptyEdges, pairKey, setEdge } from './edgeList';
import { selfEvalue } from './verdict';

/** Records as the vertices of a graph, numbered in an order that the input's order has no part in. */
export interface Vertices {
  /** By rising length. */
  residues: string[];
  /** The records at each vertex, by name. */
  records: number[][];
  vertexByRecord: Int32Array;
}

/** With `shared`, identical sequences share a vertex, so that they are aligned only once. */
export function assignVertices(sequences: readonly Sequence[], shared = true): Vertices {
  const order = [...sequences.keys()].sort((i, j) => {
    const [a, b] = [sequences[i], sequences[j]];
    return (
      a.residues.length - b.residues.length ||
      compareText(a.residues, b.residues) ||
      compareText(a.id, b.id) ||
      compareText(a.description, b.description)
    );
  });
  const vertices: Vertices = {
    residues: [],
    records: [],
    vertexByRecord: new Int32Array(sequences.length),
  };
  for (const record of order) {
    if (!shared || sequences[record].residues !== vertices.residues.at(-1)) {
      vertices.residues.push(sequences[record].residues);
      vertices.records.push([]);
    }
    vertices.records[vertices.records.length - 1].push(record);
    vertices.vertexByRecord[record] = vertices.records.length - 1;
  }
  return vertices;
}

export function recordEdgeCount({ records }: Vertices, { a, b }: Edges): number {
  const within = records.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  return a.reduce((sum, v, i) => sum + records[v].length * records[b[i]].length, within);
}

/**
 * Pairs of vertices as pairs of records, with the identical records of a vertex paired too. Their
 * order does not depend on the order in which they were found.
 */
export function recordEdges(vertices: Vertices, edges: Edges): Edges {
  const { records, residues } = vertices;
  const expanded = emptyEdges(recordEdgeCount(vertices, edges));
  let next = 0;
  const add = (first: number[], second: number[], identity: number, evalue: number): void => {
    for (const x of first) {
      for (const y of second)
        setEdge(expanded, next++, { a: Math.min(x, y), b: Math.max(x, y), identity, evalue });
    }
  };
  records.forEach((copies, v) => {
    const evalue = copies.length > 1 ? selfEvalue(encode(residues[v])) : NaN;
    for (let i = 1; i < copies.length; i++) add([copies[i]], copies.slice(0, i), 100, evalue);
  });
  const keys = Float64Array.from(edges.a, (a, i) => pairKey(a, edges.b[i]));
  for (const i of edges.a.map((_, index) => index).sort((x, y) => keys[x] - keys[y]))
    add(records[edges.a[i]], records[edges.b[i]], edges.identity[i], edges.evalue[i]);
  return expanded;
}
