import { describeRows } from './values';

/** A row as FASTA prints it: with unaligned residues on both sides, and padded in front. */
export interface FlankedRow {
  letters: string;
  /** The residues shown before the alignment starts. */
  lead: number;
}

function columnAfterLead({ letters, lead }: FlankedRow): number {
  let column = 0;
  for (let seen = 0; seen < lead && column < letters.length; column++) {
    if (letters[column] !== '-') seen++;
  }
  return column;
}

/** FASTA does not count a frameshift as a column. It prints no flanks in a translated search. */
export const hasFrameshift = (rows: string): boolean => /[/\\]/.test(rows);

export function withoutFlanks(
  query: FlankedRow,
  subject: FlankedRow,
  columns: number,
): ReturnType<typeof describeRows> {
  const rows = [query.letters, subject.letters] as const;
  if (hasFrameshift(rows.join(''))) return describeRows(...rows);
  const from = Math.max(columnAfterLead(query), columnAfterLead(subject));
  return describeRows(rows[0].slice(from, from + columns), rows[1].slice(from, from + columns));
}
