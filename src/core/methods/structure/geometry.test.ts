import { describe, expect, it } from 'vitest';
import { work } from '../../../../test/run';
import { protein } from '../../../../test/structures';
import { extractTrace } from '../../model/structure';
import { seededRandom } from '../random';
import { AccessibleSurface } from './area';
import { measureAccessibleAreas } from './areaKernel';
import { extractBackbone, idealBetas } from './backbone';
import { NeighbourGrid } from './grid';
import { RAMACHANDRAN_MAPS } from './ramachandranMaps';
import { bondAngle, distance, placeAtom, squaredDistance, torsion } from './vector';

const random = seededRandom(7);
const scatter = (points, side) => Float64Array.from({ length: 3 * points }, () => side * random());

describe('vectors', () => {
  it('count a torsion clockwise, as IUPAC does', () => {
    expect(torsion([1, 0, 0], [0, 0, 0], [0, 0, 1], [0, 1, 1])).toBeCloseTo(90);
  });

  it('place an atom at the length, angle and torsion that were asked for', () => {
    for (let trial = 0; trial < 50; trial++) {
      const [a, b, c] = [0, 1, 2].map(() => [...scatter(1, 5)]);
      const place = {
        length: 1 + random(),
        angle: 10 + 160 * random(),
        torsion: 358 * random() - 179,
      };
      const d = placeAtom(a, b, c, place);
      expect(distance(c, d)).toBeCloseTo(place.length);
      expect(bondAngle(b, c, d)).toBeCloseTo(place.angle);
      expect(torsion(a, b, c, d)).toBeCloseTo(place.torsion);
    }
  });

  it('put an ideal CB where real ones are', () => {
    const ubiquitin = protein('1ubiA');
    const [ideal, real] = [idealBetas(extractBackbone(ubiquitin)), extractTrace(ubiquitin, 'CB')];
    const errors = Array.from(ubiquitin.residues, (_, i) => squaredDistance(ideal, i, real, i));
    const sorted = errors.filter(Number.isFinite).sort((a, b) => a - b);
    expect(Math.sqrt(sorted[sorted.length >> 1])).toBeLessThan(0.15);
  });
});

describe('the neighbour grid', () => {
  it.each([
    ['dense', []],
    ['missing and far', [NaN, 0, 0, 1e9, -1e9, 1e9]],
  ])('finds the pairs of brute force among %s points', (_, extra) => {
    const xyz = [...scatter(200, 20), ...extra];
    const [found, wanted] = [[], []];
    new NeighbourGrid(xyz, 4).pairs((i, j) => found.push(`${i} ${j}`));
    for (let j = 0; 3 * j < xyz.length; j++) {
      for (let i = 0; i < j; i++)
        if (squaredDistance(xyz, i, xyz, j) <= 16) wanted.push(`${i} ${j}`);
    }
    expect(wanted.length).toBeGreaterThan(100);
    expect(found.sort()).toEqual(wanted.sort());
  });
});

describe('accessible area', () => {
  const areaOfFirst = (xyz, radii) =>
    new AccessibleSurface({ xyz: Float64Array.from(xyz), radii: Float64Array.from(radii) }, 1).area(
      0,
    );

  it('is that of a sphere, less a cap for a neighbour on any side', () => {
    expect(areaOfFirst([0, 0, 0], [2])).toBeCloseTo(36 * Math.PI);
    for (const place of [
      [3, 0, 0],
      [0, -3, 0],
      [0, 0, 3],
      [-1, 2, 2],
    ]) {
      expect(areaOfFirst([0, 0, 0, ...place], [2, 2]) / (27 * Math.PI)).toBeCloseTo(1, 1.8);
    }
  });

  it('is nothing within a larger atom', () => {
    expect(areaOfFirst([0, 0, 0, 0.2, 0, 0], [1, 2])).toBe(0);
  });

  it('is the same when a set is measured in pieces', async () => {
    const xyz = scatter(10_400, 8).map((value, k) => value + (k % 3 ? 0 : k / 3));
    const spheres = { xyz, radii: new Float64Array(10_400).fill(1.7) };
    const [areas] = await measureAccessibleAreas(work, [spheres], 1.4);
    const whole = new AccessibleSurface(spheres);
    for (let atom = 9980; atom < 10_020; atom++)
      expect(areas[atom]).toBeCloseTo(whole.area(atom), 9);
  });
});

it.each([
  ['general', -63, -43, 'favoured'],
  ['general', -120, 180, 'favoured'],
  ['general', 60, 40, 'favoured'],
  ['general', 55, -130, 'allowed'],
  ['general', 0, 0, 'outlier'],
  ['general', 130, -90, 'outlier'],
  ['glycine', 90, -170, 'favoured'],
  ['proline', -60, 145, 'favoured'],
  ['proline', -140, 145, 'outlier'],
  ['pre-proline', -130, 80, 'favoured'],
  ['pre-proline', -90, 10, 'outlier'],
])('a %s residue at %i, %i is %s, as in the published plots', (name, phi, psi, region) => {
  expect(RAMACHANDRAN_MAPS[name].region(phi, psi)).toBe(region);
});
