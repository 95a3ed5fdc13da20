import { sumCounts, sumOver, type Composition } from './composition';

/** At 280 nm in water, in M⁻¹ cm⁻¹: Pace et al., Protein Sci 4:2411 (1995). */
export function computeExtinction(composition: Composition): { reduced: number; cystines: number } {
  const reduced = sumOver(composition, { W: 5500, Y: 1490 });
  return { reduced, cystines: reduced + 125 * Math.floor(sumCounts(composition, 'C') / 2) };
}
