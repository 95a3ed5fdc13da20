import type { Span } from '../../model/sequence';
import { seededRandom } from '../random';
import { secondNull } from './bias';
import type { Lattice } from './lattice';
import { samplePath } from './sampling';

const SAMPLES = 500;
/** Two segments are one domain if they share this much of the shorter, on near diagonals. */
const [OVERLAP, DIAGONALS] = [0.8, 4];
/** The share of the paths that a domain needs, and of its own paths that an end point needs. */
const [LEAST_SUPPORT, LEAST_END_SUPPORT] = [0.25, 0.02];

interface Segment extends Span {
  nodes: Span;
  /** The samples that have exactly this segment. */
  samples: number[];
}

function overlaps(a: Span, b: Span): boolean {
  const shared = Math.min(a.to, b.to) - Math.max(a.from, b.from);
  return shared >= OVERLAP * Math.min(a.to - a.from, b.to - b.from);
}

function linked(a: Segment, b: Segment): boolean {
  const near = (end: keyof Span): boolean =>
    Math.abs(a[end] - a.nodes[end] - (b[end] - b.nodes[end])) <= DIAGONALS;
  return overlaps(a, b) && overlaps(a.nodes, b.nodes) && (near('from') || near('to'));
}

function singleLinkage(segments: Iterable<Segment>): Segment[][] {
  const open = new Set(segments);
  const clusters: Segment[][] = [];
  for (const seed of open) {
    const cluster = [seed];
    open.delete(seed);
    for (const member of cluster) {
      for (const other of open)
        if (linked(member, other) && open.delete(other)) cluster.push(other);
    }
    clusters.push(cluster);
  }
  return clusters;
}

/** The outermost end point that enough of the cluster's samples have; else the commonest. */
function endPoint(cluster: readonly Segment[], end: keyof Span, least: number): number {
  const counts = new Map<number, number>();
  for (const each of cluster)
    counts.set(each[end], (counts.get(each[end]) ?? 0) + each.samples.length);
  const needed = Math.min(least, Math.max(...counts.values()));
  const points = [...counts].filter(([, count]) => count >= needed).map(([point]) => point);
  return end === 'from' ? Math.min(...points) : Math.max(...points);
}

/**
 * Divides a region into the envelopes of its domains, by clustering the domains of sampled paths.
 * Also gives null2's log odds for each residue, averaged over the paths.
 */
export function splitRegion(lattice: Lattice): { envelopes: Span[]; bias: Float64Array } {
  const { profile, codes } = lattice;
  const random = seededRandom(1);
  const segments = new Map<string, Segment>();
  const excess = new Float64Array(codes.length);
  const usage = new Float64Array(profile.length + 1);
  for (let sample = 0; sample < SAMPLES; sample++) {
    for (const { from, to, nodes } of samplePath(lattice, random)) {
      const span = { from: nodes[nodes.length - 1] - 1, to: nodes[0] };
      const key = [from, to, span.from, span.to].join();
      if (!segments.has(key)) segments.set(key, { from, to, nodes: span, samples: [] });
      segments.get(key)?.samples.push(sample);
      usage.fill(0);
      // As in HMMER, an inserted residue counts here as one more use of its node's match state.
      for (const k of nodes) usage[k]++;
      const odds = secondNull(profile, usage, to - from);
      for (let i = from + 1; i < to; i++) excess[i] += odds[codes[i]] - 1;
    }
  }

  const candidates = singleLinkage(segments.values())
    .map((cluster) => {
      const support = new Set(cluster.flatMap(({ samples }) => samples)).size;
      const least = support * LEAST_END_SUPPORT;
      return {
        from: endPoint(cluster, 'from', least),
        to: endPoint(cluster, 'to', least),
        support,
      };
    })
    .filter(({ from, to, support }) => from < to && support >= SAMPLES * LEAST_SUPPORT)
    .sort((a, b) => b.support - a.support);
  return {
    envelopes: candidates
      .filter((each, rank) => !candidates.slice(0, rank).some((better) => overlaps(better, each)))
      .sort((a, b) => a.from - b.from),
    bias: excess.map((sum) => Math.log1p(sum / SAMPLES)),
  };
}
