/**
 * The fewest substitutions, insertions and deletions that turn one sequence into the other, or
 * Infinity if that is above `most`. Only the band of `most` diagonals either side can hold such a
 * path (Ukkonen, Inform Control 64:100, 1985).
 */
export function editDistance(a: string, b: string, most: number): number {
  if (most < 0 || Math.abs(a.length - b.length) > most) return Infinity;
  if (a === b) return 0;
  // Cells right of the band still hold their column's number, which is above `most`.
  const row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const [first, last] = [Math.max(1, i - most), Math.min(b.length, i + most)];
    let diagonal = row[first - 1];
    let least = (row[first - 1] = first === 1 ? i : most + 1);
    for (let j = first; j <= last; j++) {
      const paired = diagonal + Number(a.charCodeAt(i - 1) !== b.charCodeAt(j - 1));
      diagonal = row[j];
      row[j] = Math.min(paired, diagonal + 1, row[j - 1] + 1);
      least = Math.min(least, row[j]);
    }
    if (least > most) return Infinity;
  }
  return row[b.length] <= most ? row[b.length] : Infinity;
}

/** The most edits that leave `identity`, from 0 to 1, of the longer sequence untouched. */
export function editsAllowed(a: string, b: string, identity: number): number {
  return Math.floor((1 - identity) * Math.max(a.length, b.length) + 1e-9);
}

export function nearlyIdentical(a: string, b: string, identity: number): boolean {
  return editDistance(a, b, editsAllowed(a, b, identity)) < Infinity;
}
