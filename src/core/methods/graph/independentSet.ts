import type { Adjacency } from './adjacency';

/** An independent set under change, which knows what keeps each other vertex out. */
export class IndependentSet {
  readonly holds: Uint8Array;
  /** For each vertex, how many of its neighbours are in the set. */
  readonly blockers: Int32Array;
  size = 0;
  /** The XOR of those neighbours: where there is just one, that one. */
  private readonly blockerSums: Int32Array;

  constructor(
    private readonly graph: Adjacency,
    members: Iterable<number> = [],
  ) {
    this.holds = new Uint8Array(graph.size);
    this.blockers = new Int32Array(graph.size);
    this.blockerSums = new Int32Array(graph.size);
    for (const v of members) this.addIfFree(v);
  }

  members(): number[] {
    return [...this.holds.keys()].filter((v) => this.holds[v]);
  }

  soleBlocker(v: number): number | undefined {
    return this.blockers[v] === 1 ? this.blockerSums[v] : undefined;
  }

  addIfFree(v: number): void {
    if (!this.holds[v] && !this.blockers[v]) this.change(v, 1);
  }

  /** Adds `v`, puts its neighbours out, and adds whatever that sets free. */
  force(v: number): void {
    const { offsets, neighbours } = this.graph;
    this.change(v, 1);
    for (let at = offsets[v]; this.blockers[v]; at++) {
      const u = this.soleBlocker(v) ?? neighbours[at];
      if (!this.holds[u]) continue;
      this.change(u, -1);
      for (let next = offsets[u]; next < offsets[u + 1]; next++) this.addIfFree(neighbours[next]);
    }
  }

  private change(v: number, by: 1 | -1): void {
    const { offsets, neighbours } = this.graph;
    const { blockers, blockerSums } = this;
    this.holds[v] += by;
    this.size += by;
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      blockers[neighbours[at]] += by;
      blockerSums[neighbours[at]] ^= v;
    }
  }
}

/** An independent set with every vertex added that can be. */
export function completed(graph: Adjacency, members: readonly number[]): IndependentSet {
  const set = new IndependentSet(graph, members);
  for (let v = 0; v < graph.size; v++) set.addIfFree(v);
  return set;
}
