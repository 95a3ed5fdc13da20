import { describe, expect, it } from 'vitest';
import { protein } from '../../../../test/structures';
import { seededRandom } from '../random';
import { measureChiTorsions } from '../structure/sideChains';
import { bondAngle, distance, torsion, torsionDifference } from '../structure/vector';
import { residuesAlong } from '../../model/structure';
import { flattenAtoms } from './sterics';
import { copyTemplate } from './draft';
import { withSideChain, type ResidueAtoms } from './geometry';
import { addSprings, addTorsionRestraints, listBonds, covalentRestraints } from './restraints';
import { Stretch } from './stretch';

const ubiquitin = protein('1ubiA');
const native = copyTemplate(
  ubiquitin.residues,
  ubiquitin,
  [...ubiquitin.residues].map((_, i) => i),
).residues as ResidueAtoms[];

describe('the parts of the model builder', () => {
  it('rebuilds real side chains from their torsions alone', () => {
    const { atoms } = ubiquitin.chain.models[0];
    const errors = residuesAlong(ubiquitin).flatMap((residue, i) => {
      const letter = ubiquitin.residues[i];
      const built = withSideChain(native[i], letter, measureChiTorsions(atoms, residue!, letter));
      return Object.keys(built)
        .slice(4)
        .map((name) => distance(built[name], native[i][name]));
    });
    expect(errors.length).toBeGreaterThan(280);
    expect(
      Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length),
    ).toBeLessThan(0.45);
  });

  it('closes a disturbed stretch on its anchor, and not on one out of reach', () => {
    const points = native.slice(5, 12).flatMap(({ N, CA, C }) => [N, CA, C]);
    const stretch = new Stretch(points.length, points.slice(0, 3));
    for (let k = 3; k < points.length; k++) {
      stretch.lengths[k] = distance(points[k - 1], points[k]);
      stretch.angles[k] = bondAngle(points[k - 2], points[k - 1], points[k]);
      stretch.torsions[k] = torsion(points[k - 3], points[k - 2], points[k - 1], points[k]) + 15;
    }
    stretch.torsionSlack.fill(20);
    const goal = points.slice(-3).flat();
    expect(stretch.close(goal)).toBe(true);
    expect(distance(stretch.atom(20), points[20])).toBeLessThan(0.01);
    const [a, b, c, d] = [7, 8, 9, 10].map((k) => stretch.atom(k));
    expect(torsionDifference(torsion(a, b, c, d), stretch.torsions[10])).toBeLessThan(1e-6);
    expect(stretch.close(goal.map((value) => value + 30))).toBe(false);
  });

  it('has forces that are the slopes of its energy, and none at the start', () => {
    const model = flattenAtoms(native.slice(0, 4));
    const { springs, torsions } = covalentRestraints(
      model,
      listBonds(model),
      ubiquitin.residues,
      model.names.map(() => true),
    );
    const energyAt = (xyz: Float64Array, gradient = new Float64Array(xyz.length)) =>
      addSprings(springs, xyz, gradient) + addTorsionRestraints(torsions, xyz, gradient);
    expect(energyAt(model.xyz)).toBeCloseTo(0, 9);
    const random = seededRandom(1);
    const shaken = model.xyz.map((value) => value + 0.3 * (random() - 0.5));
    const gradient = new Float64Array(shaken.length);
    energyAt(shaken, gradient);
    gradient.forEach((slope, k) => {
      const [up, down] = [1e-5, -1e-5].map((step) =>
        energyAt(shaken.map((value, at) => (at === k ? value + step : value))),
      );
      expect(slope).toBeCloseTo((up - down) / 2e-5, 3);
    });
  });
});
