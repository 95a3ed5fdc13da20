/** How usual a residue's φ and ψ are, in the four classes of Lovell et al. (Proteins 50:437, 2003). */
import { fromBase64 } from '../../model/base64';

export const RAMACHANDRAN_CLASSES = ['general', 'glycine', 'proline', 'pre-proline'] as const;
export type RamachandranClass = (typeof RAMACHANDRAN_CLASSES)[number];
export type Region = 'favoured' | 'allowed' | 'outlier';

/** Points of the grid along each axis, from -180° in steps of 4°. */
export const GRID = 90;
export const GRID_STEP = 360 / GRID;

/** The logarithm of a class's density, on a scale of bytes, with the levels that bound its regions. */
export interface DensityGrid {
  /** In base64, with ψ running fastest. */
  heights: string;
  favoured: number;
  allowed: number;
}

export function ramachandranClass(residues: string, i: number): RamachandranClass {
  if (residues[i] === 'G') return 'glycine';
  if (residues[i] === 'P') return 'proline';
  return residues[i + 1] === 'P' ? 'pre-proline' : 'general';
}

export class RamachandranMap {
  private readonly heights: Uint8Array;

  constructor(readonly landscape: DensityGrid) {
    this.heights = fromBase64(landscape.heights);
  }

  /** At a point of the grid, which wraps round. */
  node(across: number, up: number): number {
    return this.heights[(across % GRID) * GRID + (up % GRID)];
  }

  height(phi: number, psi: number): number {
    const [x, y] = [(phi + 180) / GRID_STEP, (psi + 180) / GRID_STEP];
    const [i, j] = [Math.floor(x), Math.floor(y)];
    const along = (at: number): number =>
      this.node(at, j) + (y - j) * (this.node(at, j + 1) - this.node(at, j));
    return along(i) + (x - i) * (along(i + 1) - along(i));
  }

  region(phi: number, psi: number): Region {
    const height = this.height(phi, psi);
    if (height >= this.landscape.favoured) return 'favoured';
    return height >= this.landscape.allowed ? 'allowed' : 'outlier';
  }
}
