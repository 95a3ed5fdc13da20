import type { Adjacency } from '../graph/adjacency';
import { LEFT_OUT } from './targets';

/** Vertices in parts with no edge between parts, under changes that can be taken back. */
export class Separation {
  readonly sizes: Float64Array;
  leftOut = 0;
  /** Neighbours visited so far, as a measure of work. */
  visits = 0;
  /** For each vertex and part, how many neighbours it has there. */
  private readonly contacts: Int32Array;
  private readonly log: number[] = [];

  constructor(
    private readonly graph: Adjacency,
    private readonly weights: readonly number[],
    readonly parts: Int32Array,
    private readonly partCount: number,
  ) {
    this.sizes = new Float64Array(partCount);
    this.contacts = new Int32Array(graph.size * partCount);
    parts.forEach((part, v) => this.count(v, part, 1));
  }

  /** The neighbours that would have to leave their parts if `v` joined this one, but for those in `ignored`. */
  rivals(v: number, part: number, ignored = part): number {
    let rivals = 0;
    for (let other = 0; other < this.partCount; other++) {
      if (other !== part && other !== ignored) rivals += this.contacts[v * this.partCount + other];
    }
    return rivals;
  }

  /** Moves `v`, leaves out its neighbours in other parts, and takes back whatever no longer bridges two. */
  move(v: number, part: number): void {
    const { offsets, neighbours } = this.graph;
    const { log, parts } = this;
    log.length = 0;
    this.place(v, part);
    for (let at = offsets[v]; at < offsets[v + 1]; at++) {
      const u = neighbours[at];
      if (parts[u] !== part && parts[u] !== LEFT_OUT) this.place(u, LEFT_OUT);
    }
    const moved = log.length;
    for (let i = 0; i < moved; i += 2) this.rejoin(log[i], part);
    for (let i = 0; i < moved; i += 2) {
      for (let at = offsets[log[i]]; at < offsets[log[i] + 1]; at++)
        this.rejoin(neighbours[at], part);
    }
  }

  undo(): void {
    const { log } = this;
    for (let i = log.length - 2; i >= 0; i -= 2) this.set(log[i], log[i + 1]);
  }

  private rejoin(v: number, favoured: number): void {
    if (this.parts[v] !== LEFT_OUT) return;
    let home = favoured;
    for (let part = 0, touched = 0; part < this.partCount; part++) {
      if (!this.contacts[v * this.partCount + part]) continue;
      if (touched++) return;
      home = part;
    }
    this.place(v, home);
  }

  private place(v: number, part: number): void {
    this.log.push(v, this.parts[v]);
    this.set(v, part);
  }

  private set(v: number, part: number): void {
    this.count(v, this.parts[v], -1);
    this.count(v, (this.parts[v] = part), 1);
  }

  private count(v: number, part: number, by: number): void {
    const { offsets, neighbours } = this.graph;
    const { contacts, partCount } = this;
    if (part === LEFT_OUT) {
      this.leftOut += by * this.weights[v];
      return;
    }
    this.sizes[part] += by * this.weights[v];
    for (let at = offsets[v]; at < offsets[v + 1]; at++)
      contacts[neighbours[at] * partCount + part] += by;
    this.visits += offsets[v + 1] - offsets[v];
  }
}
