/** The regions of the Ramachandran plot, from a kernel density on the torus of φ and ψ. */
import {
  GRID,
  GRID_STEP,
  ramachandranClass,
  RamachandranMap,
  type DensityGrid,
  type RamachandranClass,
} from '../../src/core/methods/structure/ramachandran';
import { torsionDifference } from '../../src/core/methods/structure/vector';
import { crossValidate, type Example } from './chains';
import { base64, precise, quantile } from './statistics';

type Point = [phi: number, psi: number];

/** The shares of residues outside the favoured regions, and outside the allowed ones. */
const UNFAVOURED = 0.02;
const OUTLYING = 0.002;
/** Only the general class has enough residues to tell a rarer share. */
const OUTLYING_IN_GENERAL = 0.0005;
/** Kernels are this wide, in degrees, at the typical density of a class with 1,000 residues. */
const WIDTH = 9;
const WIDEST = 20;
/** The natural logarithm of the density spans this range over the heights 0 to 255. */
const LOG_RANGE = 16;

/** Most torsions that are wrong lie where the density is poor (Lovell et al. 2003). */
const HIGHEST_B = 30;

function getPoints({ residues, scaffold, bFactors }: Example, name: RamachandranClass): Point[] {
  return scaffold.phi.flatMap((phi, i): Point[] => {
    const psi = scaffold.psi[i];
    const ordered = bFactors.slice(i - 1, i + 2).every((b) => b < HIGHEST_B);
    return ordered && !Number.isNaN(phi + psi) && ramachandranClass(residues, i) === name
      ? [[phi, psi]]
      : [];
  });
}

function gaussian(centre: number, width: number): Float64Array {
  return new Float64Array(GRID).map((_, k) => {
    const away = torsionDifference(k * GRID_STEP - 180, centre) / width;
    return away > 5 ? 0 : Math.exp((-away * away) / 2) / width;
  });
}

function densityMap(points: readonly Point[], widths: readonly number[]): RamachandranMap {
  const density = new Float64Array(GRID * GRID);
  points.forEach(([phi, psi], k) => {
    const up = gaussian(psi, widths[k]);
    gaussian(phi, widths[k]).forEach((weight, i) => {
      if (weight) for (let j = 0; j < GRID; j++) density[i * GRID + j] += weight * up[j];
    });
  });
  // No density is above that of all points under one kernel of the grid's own width.
  const ceiling = points.length / GRID_STEP ** 2;
  const heights = Uint8ClampedArray.from(
    density,
    (value) => 255 * (1 + Math.log(value / ceiling) / LOG_RANGE),
  );
  return new RamachandranMap({ heights: base64(new Uint8Array(heights)), favoured: 0, allowed: 0 });
}

/** Kernels widen where points are sparse (Abramson, Ann Stat 10:1217, 1982), so edges stay sharp. */
function adaptiveMap(points: readonly Point[]): RamachandranMap {
  const width = WIDTH * (points.length / 1000) ** (-1 / 6);
  const pilot = densityMap(
    points,
    points.map(() => width),
  );
  const logs = points.map((point) => (pilot.height(...point) * LOG_RANGE) / 255);
  const typical = logs.reduce((sum, log) => sum + log) / logs.length;
  return densityMap(
    points,
    logs.map((log) => Math.min(WIDEST, width * Math.exp((typical - log) / 2))),
  );
}

/** The levels come from held-out chains, since a point raises the density at its own place. */
export function fitLandscape(examples: readonly Example[], name: RamachandranClass): DensityGrid {
  const fit = (some: readonly Example[]): RamachandranMap => {
    const points = some.flatMap((example) => getPoints(example, name));
    // Glycine has no hand, so what it can do, it can do in a mirror.
    const mirrored = name === 'glycine' ? points.map(([phi, psi]): Point => [-phi, -psi]) : [];
    return adaptiveMap([...points, ...mirrored]);
  };
  const heights = crossValidate(examples, fit, (map, example) =>
    getPoints(example, name).map((point) => map.height(...point)),
  ).flat();
  return {
    heights: fit(examples).landscape.heights,
    favoured: precise(quantile(heights, UNFAVOURED), 4),
    allowed: precise(quantile(heights, name === 'general' ? OUTLYING_IN_GENERAL : OUTLYING), 4),
  };
}
