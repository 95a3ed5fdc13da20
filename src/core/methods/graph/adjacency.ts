/** An undirected graph: the neighbours of `v` are `neighbours[offsets[v]]` up to `offsets[v + 1]`. */
export interface Adjacency {
  size: number;
  offsets: Int32Array;
  neighbours: Int32Array;
}

/** A part of a larger graph, with the vertex of that graph for each of its own. */
export interface Subgraph extends Adjacency {
  vertices: Int32Array;
}

/** Each pair comes once, and no vertex is paired with itself. The order of the pairs is immaterial. */
export function buildAdjacency(
  size: number,
  a: ArrayLike<number>,
  b: ArrayLike<number>,
): Adjacency {
  const offsets = new Int32Array(size + 1);
  for (let edge = 0; edge < a.length; edge++) {
    offsets[a[edge] + 1]++;
    offsets[b[edge] + 1]++;
  }
  for (let v = 0; v < size; v++) offsets[v + 1] += offsets[v];
  const next = offsets.slice();
  const neighbours = new Int32Array(2 * a.length);
  for (let edge = 0; edge < a.length; edge++) {
    neighbours[next[a[edge]]++] = b[edge];
    neighbours[next[b[edge]]++] = a[edge];
  }
  const graph = { size, offsets, neighbours };
  for (let v = 0; v < size; v++) if (getDegree(graph, v) > 1) getNeighbours(graph, v).sort();
  return graph;
}

export function getNeighbours({ offsets, neighbours }: Adjacency, v: number): Int32Array {
  return neighbours.subarray(offsets[v], offsets[v + 1]);
}

export function getDegree({ offsets }: Adjacency, v: number): number {
  return offsets[v + 1] - offsets[v];
}

export function listDegrees(graph: Adjacency): Int32Array {
  return Int32Array.from({ length: graph.size }, (_, v) => getDegree(graph, v));
}

/** The connected components among the vertices that are `alive` (by default, all). */
export function findComponents(graph: Adjacency, alive?: Uint8Array): Subgraph[] {
  const { size, offsets, neighbours } = graph;
  const places = new Int32Array(size).fill(-1);
  const components: Subgraph[] = [];
  for (let root = 0; root < size; root++) {
    if (places[root] >= 0 || (alive && !alive[root])) continue;
    const vertices = [root];
    const ends = [0];
    const links: number[] = [];
    places[root] = 0;
    for (const v of vertices) {
      for (let at = offsets[v]; at < offsets[v + 1]; at++) {
        const u = neighbours[at];
        if (alive && !alive[u]) continue;
        if (places[u] < 0) places[u] = vertices.push(u) - 1;
        links.push(places[u]);
      }
      ends.push(links.length);
    }
    components.push({
      size: vertices.length,
      offsets: new Int32Array(ends),
      neighbours: new Int32Array(links),
      vertices: new Int32Array(vertices),
    });
  }
  return components;
}
