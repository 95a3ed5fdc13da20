/** Nine letters in ten are A, C, G, T, U or N, which no natural protein comes near. */
export function isMostlyBases(residues: string): boolean {
  return residues.replace(/[ACGTUN]+/g, '').length <= 0.1 * residues.length;
}

/** Surely DNA or RNA. A short peptide may be all bases by chance, and so may a repeat of fewer letters. */
export function isNucleic(residues: string): boolean {
  if (residues.length < 20 || /[EFILPQ]/.test(residues)) return false;
  return isMostlyBases(residues) && [/A/, /C/, /G/, /[TU]/].every((base) => base.test(residues));
}
