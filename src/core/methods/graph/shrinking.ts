import { listDegrees, findComponents, type Adjacency, type Subgraph } from './adjacency';

/** A graph from which vertices are taken into an independent set, or dropped, until none is left. */
export class ShrinkingGraph {
  readonly alive: Uint8Array;
  readonly degrees: Int32Array;
  readonly taken: number[] = [];
  remaining: number;
  /** The vertices whose neighbourhoods have changed since they were last looked at. */
  private readonly changed: number[];
  private readonly isChanged: Uint8Array;
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(readonly graph: Adjacency) {
    this.alive = new Uint8Array(graph.size).fill(1);
    this.isChanged = this.alive.slice();
    this.degrees = listDegrees(graph);
    this.remaining = graph.size;
    this.marks = new Int32Array(graph.size);
    // Looked at from the end, so the lowest degrees come first.
    this.changed = [...this.alive.keys()].sort((u, v) => this.degrees[v] - this.degrees[u]);
  }

  drop(v: number): void {
    const { offsets, neighbours } = this.graph;
    this.alive[v] = 0;
    this.remaining--;
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      const u = neighbours[at];
      this.degrees[u]--;
      if (!this.alive[u] || this.isChanged[u]) continue;
      this.isChanged[u] = 1;
      this.changed.push(u);
    }
  }

  take(v: number): void {
    this.taken.push(v);
    for (const u of [v, ...this.liveNeighbours(v)]) this.drop(u);
  }

  /** Applies a rule to every vertex, and again wherever a neighbourhood changes. */
  exhaust(rule: (v: number) => void): void {
    for (let v = this.changed.pop(); v !== undefined; v = this.changed.pop()) {
      this.isChanged[v] = 0;
      if (this.alive[v]) rule(v);
    }
  }

  liveNeighbours(v: number): number[] {
    const { offsets, neighbours } = this.graph;
    const live: number[] = [];
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      if (this.alive[neighbours[at]]) live.push(neighbours[at]);
    }
    return live;
  }

  /** The neighbours of `v` that are joined to all its other neighbours. */
  dominators(v: number): number[] {
    const { offsets, neighbours } = this.graph;
    const { marks, degrees } = this;
    const around = this.liveNeighbours(v);
    let candidates = around.filter((u) => degrees[u] >= degrees[v]);
    // Neighbours of low degree rule out the most.
    around.sort((u, w) => degrees[u] - degrees[w]);
    for (let i = 0; i < around.length && candidates.length; i++) {
      const w = around[i];
      const stamp = (marks[w] = ++this.stamp);
      for (let at = offsets[w]; at < offsets[w + 1]; at++) marks[neighbours[at]] = stamp;
      candidates = candidates.filter((u) => marks[u] === stamp);
    }
    return candidates;
  }

  /** Whether the neighbours of `v` form a clique. */
  isSimplicial(v: number): boolean {
    const { offsets, neighbours } = this.graph;
    const { alive, degrees } = this;
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      if (alive[neighbours[at]] && degrees[neighbours[at]] < degrees[v]) return false;
    }
    return this.dominators(v).length === degrees[v];
  }

  /** How many vertices lie within two steps of `v`. It stops counting at `enough`. */
  reach(v: number, enough: number): number {
    const { offsets, neighbours } = this.graph;
    const { marks, alive } = this;
    const stamp = ++this.stamp;
    let count = 0;
    for (const u of [v, ...this.liveNeighbours(v)]) {
      for (let at = offsets[u]; at < offsets[u + 1]; at++) {
        const w = neighbours[at];
        if (marks[w] !== stamp) count += alive[w];
        marks[w] = stamp;
      }
      if (count >= enough) break;
    }
    return count;
  }
}

export interface Reduced {
  /** Vertices that some largest independent set holds, all together. */
  taken: number[];
  /** What is left to decide. */
  kernels: Subgraph[];
}

/**
 * Exact reduction by domination: a vertex that is joined to `v` and to all of `v`'s neighbours can
 * always give way to `v`. This takes in Leaf's clique rule. `dropped` vertices go first.
 */
export function reduce(graph: Adjacency, dropped: Iterable<number> = []): Reduced {
  const shrinking = new ShrinkingGraph(graph);
  for (const v of dropped) shrinking.drop(v);
  shrinking.exhaust((v) => {
    if (!shrinking.degrees[v]) shrinking.take(v);
    else for (const u of shrinking.dominators(v)) shrinking.drop(u);
  });
  return { taken: shrinking.taken, kernels: findComponents(graph, shrinking.alive) };
}
