import { InputError } from '../../model/errors';
import { count } from '../../model/words';

/**
 * `consistency` compares all pairs of sequences; `subfamilies` aligns groups of relatives
 * progressively and compares all pairs of those; `progressive` treats the set as one such group.
 */
export type Strategy = 'consistency' | 'subfamilies' | 'progressive';

/** All pairs cost the square of the residues compared, and consistency the cube of the units. */
const ALL_PAIRS = { units: 60, residues: 24_000 };
const SUBFAMILIES = { units: 40, residues: 12_000 };
const FEWEST_UNITS = 6;

/** Sequences times residues. The library then takes about half a gigabyte. */
const MOST_FOR_CONSISTENCY = 8e6;

export interface Plan {
  strategy: Strategy;
  /** How many sequences or subfamilies are compared all against all. */
  units: number;
}

export function planFor(sequences: number, residues: number, wanted: Strategy | 'auto'): Plan {
  if (wanted === 'consistency' && sequences * residues > MOST_FOR_CONSISTENCY) {
    throw new InputError(
      `Comparing all pairs of ${count(sequences, 'sequence')} with ${count(residues, 'residue')} would take too much memory.`,
      'Leave out -strategy, or make the set smaller with leaf.',
    );
  }
  if (wanted === 'progressive') return { strategy: wanted, units: 1 };
  const small =
    sequences <= FEWEST_UNITS || (sequences <= ALL_PAIRS.units && residues <= ALL_PAIRS.residues);
  if (wanted === 'consistency' || (wanted === 'auto' && small)) {
    return { strategy: 'consistency', units: sequences };
  }
  const affordable = Math.max(FEWEST_UNITS, (SUBFAMILIES.residues * sequences) / residues);
  const units = Math.min(SUBFAMILIES.units, affordable, small ? sequences / 2 : sequences - 1);
  return { strategy: 'subfamilies', units: Math.ceil(units) };
}
