/** Three significant digits, with a two-digit exponent below 0.001 as BLAST prints it. */
export function formatEvalue(evalue: number): string {
  if (evalue === 0) return '0.0';
  if (evalue >= 0.001) return String(Number(evalue.toPrecision(3)));
  return evalue.toExponential(2).replace(/e-(\d)$/, 'e-0$1');
}

/** Older BLAST drops the mantissa of a small E-value: `e-104`. */
export function parseEvalue(text: string): number {
  return Number(text.replace(/^e/i, '1e'));
}
