import { describe, expect, it } from 'vitest';
import { protein } from '../../../../test/structures';
import { seededRandom, type Random } from '../random';
import { movePoints } from '../structure/vector';
import { alignTraces } from './alignPair';
import { identity, inverse, pairPoints, PointPairs, type Rigid } from './motion';
import { bandAround, PathFinder, wholeBand, type Band } from '../pairwise/pathFinder';
import { distanceScale, tmScores } from './tmScore';
import { extractObservedTrace } from './trace';

/** A turn about each axis in turn, then a shift: made without quaternions. */
function makeMotion([a, b, c]: number[], shift = [0, 0, 0]): Rigid {
  const [ca, sa, cb, sb, cc, sc] = [a, b, c].flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
  // prettier-ignore
  return Float64Array.of(
    cb * cc, sa * sb * cc - ca * sc, ca * sb * cc + sa * sc, shift[0],
    cb * sc, sa * sb * sc + ca * cc, ca * sb * sc - sa * cc, shift[1],
    -sb, sa * cb, ca * cb, shift[2],
  );
}

const draw = (random: Random, length: number, size: number) =>
  Float64Array.from({ length }, () => size * (random() - 0.5));
const anyMotion = (random: Random) =>
  makeMotion([...draw(random, 3, 7)], [...draw(random, 3, 200)]);
const inOrder = (length: number) => Int32Array.from({ length }, (_, i) => i);
const paired = (a: Float64Array, b: Float64Array) => pairPoints(a, b, inOrder(a.length / 3));
const leastRmsd = (pairs: PointPairs) => pairs.rmsd(pairs.fit(identity()));

function centred(points: Float64Array): Float64Array {
  const sums = [0, 0, 0];
  points.forEach((value, k) => (sums[k % 3] += value));
  return points.map((value, k) => value - (3 * sums[k % 3]) / points.length);
}

describe('a least-squares fit', () => {
  const random = seededRandom(1);

  it('recovers any motion, half turns too', () => {
    const halves = [
      [Math.PI, 0, 0],
      [0, Math.PI, 0],
      [0, 0, Math.PI],
    ].map((turn) => makeMotion(turn));
    for (const motion of [...halves, ...Array.from({ length: 200 }, () => anyMotion(random))]) {
      const points = draw(random, 3 * (3 + Math.floor(random() * 8)), 30);
      const found = paired(points, movePoints(points, motion)).fit(identity());
      found.forEach((value, k) => expect(value).toBeCloseTo(motion[k], 5));
      expect(movePoints(movePoints(points, motion), inverse(motion))[1]).toBeCloseTo(points[1], 9);
    }
  });

  it('equals a search through rotations, for unrelated sets and mirror images', () => {
    for (let trial = 0; trial < 6; trial++) {
      const a = centred(draw(random, 18, 20));
      const pairs = paired(a, trial % 2 ? a.map((value) => -value) : centred(draw(random, 18, 20)));
      let best = { angles: [0, 0, 0], rmsd: Infinity };
      for (let step = 0; step < 4000; step++) {
        const reach = step < 1000 ? 7 : 0.997 ** (step - 1000);
        const angles = best.angles.map((angle) => angle + reach * (random() - 0.5));
        const rmsd = pairs.rmsd(makeMotion(angles));
        if (rmsd < best.rmsd) best = { angles, rmsd };
      }
      expect(leastRmsd(pairs)).toBeCloseTo(best.rmsd, 3);
    }
  });

  it('copes with points on a line, and in one place', () => {
    for (const points of [
      Float64Array.of(0, 0, 0, 1, 2, 3, 3, 6, 9),
      new Float64Array(9).fill(2),
    ]) {
      expect(leastRmsd(paired(points, movePoints(points, anyMotion(random))))).toBeLessThan(1e-6);
    }
  });
});

describe('the best path', () => {
  const GAP = 0.3;

  function bruteForce(scores: number[][], band: Band, i = -2, j = -2): number {
    let best = 0;
    for (let p = Math.max(0, i + 1); p < scores.length; p++) {
      for (let q = Math.max(band.from[p], j + 1); q < band.to[p]; q++) {
        const gain = scores[p][q] - (p === i + 1 && q === j + 1 ? 0 : GAP);
        if (scores[p][q] > 0) best = Math.max(best, gain + bruteForce(scores, band, p, q));
      }
    }
    return best;
  }

  it('scores as the best of all paths, in a band too', () => {
    const random = seededRandom(2);
    const finder = new PathFinder(7);
    for (let trial = 0; trial < 300; trial++) {
      const scores = Array.from({ length: 7 }, () =>
        Array.from({ length: 7 }, () => random() - 0.3),
      );
      const near = inOrder(7).map((i) => (random() < 0.7 ? i : -1));
      const band = trial % 3 ? bandAround(near, 7, trial % 2) : wholeBand(7, 7);
      const partners = finder.find(band, GAP, (row, _from, _to, into) => into.set(scores[row]));
      const total = partners.reduce(
        (sum, j, i) =>
          j < 0 ? sum : sum + scores[i][j] - (j && partners[i - 1] === j - 1 ? 0 : GAP),
        0,
      );
      expect(total).toBeCloseTo(bruteForce(scores, band), 9);
    }
  });
});

describe('structure alignment', () => {
  const { points } = extractObservedTrace(protein('2hhbB'));
  const length = points.length / 3;

  it('has the published distance scale', () => {
    expect([10, 21, 100, 300].map((n) => distanceScale(n).toFixed(2))).toEqual([
      '0.50',
      '0.50',
      '3.65',
      '6.36',
    ]);
  });

  it('scores a hinged chain by its larger part, which least squares would not find', () => {
    const hinged = points.slice();
    hinged.set(movePoints(points.subarray(300), makeMotion([1, 1, 1], [500, 0, 0])), 300);
    expect(tmScores(paired(points, hinged), [length])[0]).toBeCloseTo(100 / length, 3);
  });

  it('finds a noisy, moved copy with a piece cut out, in either order', () => {
    const random = seededRandom(3);
    const kept = inOrder(length).filter((i) => i >= 10 && (i < 60 || i >= 75));
    const cut = Float64Array.from([...kept].flatMap((i) => [...points.subarray(3 * i, 3 * i + 3)]));
    const copy = movePoints(
      cut.map((value) => value + random() - 0.5),
      anyMotion(random),
    );
    expect(alignTraces(copy, points).partners).toEqual(kept);
    const { partners, motion } = alignTraces(points, copy);
    expect(partners).toEqual(inOrder(length).map((i) => kept.indexOf(i)));
    expect(pairPoints(points, copy, partners).rmsd(motion)).toBeLessThan(0.6);
  });

  it.each([3, 4, 9, 11])('places a peptide of %i residues', (size) => {
    const { partners } = alignTraces(points.slice(120, 120 + 3 * size), points);
    expect(partners).toEqual(inOrder(size).map((i) => 40 + i));
  });
});
