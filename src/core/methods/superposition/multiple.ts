/**
 * A progressive multiple alignment of structures. Two columns score the TM-score terms of all their
 * pairs of residues, each under the best superposition of its own two chains. So no common frame is
 * needed, and the sum that is maximised is that of the pairwise TM-scores.
 */
import { sum } from '../../model/collections';
import type { Progress } from '../../model/context';
import { clusterTree } from '../msa/guideTree';
import type { ResidueMap } from '../pairwise/path';
import { PathFinder, wholeBand } from '../pairwise/pathFinder';
import { movePoints } from '../structure/vector';
import { GAP_COST } from './alignPair';
import type { AlignedPair } from './allPairs';
import { inverse, type Rigid } from './motion';
import { distanceScale, farthestPair } from './tmScore';
import type { Trace } from './trace';

/** Some traces in columns. */
interface Group {
  members: number[];
  /** For each member, the column of each of its points. */
  columns: Int32Array[];
  width: number;
}

/** How one trace lies on another. */
interface Link {
  motion: Rigid;
  /** Their TM-score by the shorter, so that unrelated chains have little say. */
  weight: number;
}

const alone = (member: number, { letters }: Trace): Group => ({
  members: [member],
  columns: [Int32Array.from(letters, (_, i) => i)],
  width: letters.length,
});

/** Puts matched columns together, and the others between them, those of `a` first. */
function joined(a: Group, b: Group, partners: ResidueMap): Group {
  const placesA = new Int32Array(a.width);
  const placesB = new Int32Array(b.width);
  let width = 0;
  let j = 0;
  partners.forEach((partner, i) => {
    while (j < partner) placesB[j++] = width++;
    if (partner >= 0) placesB[j++] = width;
    placesA[i] = width++;
  });
  while (j < b.width) placesB[j++] = width++;
  return {
    members: [...a.members, ...b.members],
    columns: [
      ...a.columns.map((own) => own.map((column) => placesA[column])),
      ...b.columns.map((own) => own.map((column) => placesB[column])),
    ],
    width,
  };
}

function without({ members, columns, width }: Group, member: number): Group {
  const rest = columns.filter((_, k) => members[k] !== member);
  const used = new Uint8Array(width);
  for (const own of rest) for (const column of own) used[column] = 1;
  let next = 0;
  const places = Int32Array.from(used, (isUsed) => (isUsed ? next++ : -1));
  return {
    members: members.filter((other) => other !== member),
    columns: rest.map((own) => own.map((column) => places[column])),
    width: next,
  };
}

function alignGroups(
  a: Group,
  b: Group,
  traces: readonly Trace[],
  links: Link[][],
  tick: () => void,
): Group {
  const total = sum(a.members.flatMap((p) => b.members.map((q) => links[p][q].weight)));
  const next = new Int32Array(a.members.length);
  const band = wholeBand(a.width, b.width);
  const partners = new PathFinder(b.width).find(band, GAP_COST, (row, _from, _to, scores) => {
    tick();
    scores.fill(0);
    a.members.forEach((p, k) => {
      if (a.columns[k][next[k]] !== row) return;
      const at = 3 * next[k]++;
      const point = traces[p].points.subarray(at, at + 3);
      b.members.forEach((q, l) => {
        const { motion, weight } = links[p][q];
        const { points } = traces[q];
        const shorter = Math.min(traces[p].points.length, points.length) / 3;
        const squared = distanceScale(shorter) ** 2;
        const farthest = farthestPair(shorter) ** 2;
        const [x, y, z] = movePoints(point, motion);
        const columns = b.columns[l];
        for (let j = 0; j < columns.length; j++) {
          const dx = x - points[3 * j];
          const dy = y - points[3 * j + 1];
          const dz = z - points[3 * j + 2];
          const distance = dx * dx + dy * dy + dz * dz;
          if (distance >= farthest) continue;
          scores[columns[j]] += ((weight / total) * squared) / (squared + distance);
        }
      });
    });
  });
  return joined(a, b, partners);
}

/** For each trace, the column of each of its points. `pairs` holds every pair once. */
export function alignMany(
  traces: readonly Trace[],
  pairs: readonly AlignedPair[],
  progress: Progress,
): Int32Array[] {
  const count = traces.length;
  const groups = traces.map((trace, member) => alone(member, trace));
  if (count === 2) return joined(groups[0], groups[1], pairs[0].partners).columns;

  const links = traces.map((): Link[] => []);
  const distances = new Float32Array(count * count);
  for (const { first, second, motion, tmScores } of pairs) {
    const weight = Math.max(...tmScores);
    links[first][second] = { motion, weight };
    links[second][first] = { motion: inverse(motion), weight };
    distances[first * count + second] = distances[second * count + first] = 1 - weight;
  }
  let done = 0;
  const join = (a: Group, b: Group): Group => {
    const group = alignGroups(a, b, traces, links, () => progress(done / (3 * pairs.length)));
    done += a.members.length * b.members.length;
    return group;
  };
  for (const { left, right } of clusterTree(distances, count).merges) {
    groups.push(join(groups[left], groups[right]));
  }
  // Early joins knew nothing of the other chains, so each chain is taken out and put back once.
  let all = groups[groups.length - 1];
  for (let member = 0; member < count; member++) all = join(groups[member], without(all, member));
  return traces.map((_, member) => all.columns[all.members.indexOf(member)]);
}

/** The pairs of points that two rows of a multiple alignment share. */
export function mapByColumns(first: Int32Array, second: Int32Array): ResidueMap {
  const indexByColumn = new Map(Array.from(second, (column, j) => [column, j]));
  return first.map((column) => indexByColumn.get(column) ?? -1);
}

/** How many columns have a point of every trace. */
export function countCoreColumns(columns: readonly Int32Array[]): number {
  const others = columns.slice(1).map((own) => new Set(own));
  return columns[0].filter((column) => others.every((own) => own.has(column))).length;
}
