/** IUPAC's three-letter symbols, in upper case as the PDB writes them. */
// prettier-ignore
export const THREE_LETTERS: Record<string, string> = {
  A: 'ALA', B: 'ASX', C: 'CYS', D: 'ASP', E: 'GLU', F: 'PHE', G: 'GLY', H: 'HIS', I: 'ILE',
  J: 'XLE', K: 'LYS', L: 'LEU', M: 'MET', N: 'ASN', O: 'PYL', P: 'PRO', Q: 'GLN', R: 'ARG',
  S: 'SER', T: 'THR', U: 'SEC', V: 'VAL', W: 'TRP', X: 'UNK', Y: 'TYR', Z: 'GLX',
};

export const ONE_LETTER: ReadonlyMap<string, string> = new Map([
  ...Object.entries(THREE_LETTERS).map(([one, three]) => [three, one] as const),
  ['XAA', 'X'],
]);

/** `Met-Lys-Val`, `MetLysVal` or `MET LYS VAL` in one-letter code; nothing for any other text. */
export function fromThreeLetters(text: string): string | undefined {
  if (!/^[\s\d]*([A-Z][a-z]{2}[\s\d-]*[A-Z][a-z]{2}|([A-Z]{3}[\s\d-]+){2})/.test(text)) return;
  if (/[A-Z]{4}|[^A-Za-z\s\d*-]/.test(text)) return;
  const symbols = text.match(/[A-Za-z]{1,3}/g) ?? [];
  const letters = symbols.map((symbol) => ONE_LETTER.get(symbol.toUpperCase()));
  return letters.every(Boolean) ? letters.join('') : undefined;
}
