import type { Span } from '../../model/sequence';
import { B, C, E, J, N, OUTER, type Lattice } from './lattice';

export interface Region extends Span {
  /** Whether it may hold more than one domain. */
  several: boolean;
}

/** A region needs one residue this likely to be in a domain, and extends while they are that likely. */
const [TRIGGER, EXTENSION] = [0.25, 0.1];
/** The expected number of ends before a point, and of beginnings after it, that suggests a split. */
const SPLIT = 0.2;

function maySplit(outer: Float64Array, { from, to }: Span): boolean {
  let [ended, begun] = [0, 0];
  for (let i = from; i < to; i++) begun += outer[i * OUTER + B];
  for (let i = from; i < to; i++) {
    ended += outer[(i + 1) * OUTER + E];
    if (Math.min(ended, begun) >= SPLIT) return true;
    begun -= outer[i * OUTER + B];
  }
  return false;
}

/** The stretches of a decoded lattice that probably hold a domain. */
export function findRegions({ codes, outer }: Lattice): Region[] {
  const regions: Region[] = [];
  let from = 0;
  let triggered = false;
  for (let i = 0, at = OUTER; i < codes.length; i++, at += OUTER) {
    const inside = 1 - outer[at + N] - outer[at + J] - outer[at + C];
    if (!triggered) {
      if (inside - outer[at - OUTER + B] < EXTENSION) from = i;
      triggered = inside >= TRIGGER;
    } else if (inside - outer[at + E] < EXTENSION) {
      regions.push({ from, to: i + 1, several: maySplit(outer, { from, to: i + 1 }) });
      from = i + 1;
      triggered = false;
    }
  }
  return regions;
}
