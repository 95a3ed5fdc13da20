/** How often each letter occurs. Every figure that depends on composition alone starts from this. */
export type Composition = ReadonlyMap<string, number>;

export function countResidues(residues: string): Composition {
  const counts = new Uint32Array(128);
  for (let i = 0; i < residues.length; i++) counts[residues.charCodeAt(i)]++;
  const composition = new Map<string, number>();
  // A to Z: a stop mark from a translation is no residue.
  for (let code = 65; code <= 90; code++) {
    if (counts[code]) composition.set(String.fromCharCode(code), counts[code]);
  }
  return composition;
}

/** The number of residues among `letters`, or of all. */
export function sumCounts(composition: Composition, letters?: string): number {
  let sum = 0;
  for (const [letter, n] of composition) if (letters?.includes(letter) ?? true) sum += n;
  return sum;
}

/** The sum of a value over all residues. Those without a value add `missing`. */
export function sumOver(
  composition: Composition,
  values: Record<string, number>,
  missing = 0,
): number {
  let sum = 0;
  for (const [letter, n] of composition) sum += n * (values[letter] ?? missing);
  return sum;
}

/** The classes of EMBOSS pepstats, after Taylor, J Theor Biol 119:205 (1986). */
export const RESIDUE_CLASSES = {
  tiny: 'ACGST',
  small: 'ABCDGNPSTV',
  aliphatic: 'AILV',
  aromatic: 'FHWY',
  nonpolar: 'ACFGILMPVWY',
  polar: 'DEHKNQRSTZ',
  charged: 'BDEHKRZ',
  basic: 'HKR',
  acidic: 'BDEZ',
};

/** At 280 nm in water, in M⁻¹ cm⁻¹: Pace et al., Protein Sci 4:2411 (1995). */
export function computeExtinction(composition: Composition): { reduced: number; cystines: number } {
  const reduced = sumOver(composition, { W: 5500, Y: 1490 });
  return { reduced, cystines: reduced + 125 * Math.floor(sumCounts(composition, 'C') / 2) };
}
