import { GAP } from '../../model/alignment';

/** A sequence of which only some residues are aligned. */
export interface PartlyAligned {
  residues: string;
  /** The aligned residues, and the column of each. */
  indices: ArrayLike<number>;
  columns: ArrayLike<number>;
}

/** The rows of the whole sequences. Each residue that is not aligned gets a column of its own. */
export function buildWholeRows(members: readonly PartlyAligned[]): string[] {
  const rows = members.map(() => '');
  const next = members.map(() => 0);
  let width = 0;
  const put = (k: number, letters: string): void => {
    if (letters) rows[k] = rows[k].padEnd(width, GAP) + letters;
  };
  const putUnaligned = (k: number): void => {
    const { residues, indices } = members[k];
    const letters = residues.slice((indices[next[k] - 1] ?? -1) + 1, indices[next[k]]);
    put(k, letters);
    width += letters.length;
  };
  const all = [...members.keys()];
  all.forEach(putUnaligned);
  for (let column = 0; all.some((k) => next[k] < members[k].columns.length); column++) {
    const present = all.filter((k) => members[k].columns[next[k]] === column);
    for (const k of present) put(k, members[k].residues[members[k].indices[next[k]++]]);
    width++;
    present.forEach(putUnaligned);
  }
  return rows.map((row) => row.padEnd(width, GAP));
}
