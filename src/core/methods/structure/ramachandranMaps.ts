import { RamachandranMap, type RamachandranClass } from './ramachandran';
import landscapes from './weights/ramachandran.json';

/** Derived by `training/structure/`. */
export const RAMACHANDRAN_MAPS: Record<RamachandranClass, RamachandranMap> = {
  general: new RamachandranMap(landscapes.general),
  glycine: new RamachandranMap(landscapes.glycine),
  proline: new RamachandranMap(landscapes.proline),
  'pre-proline': new RamachandranMap(landscapes['pre-proline']),
};
