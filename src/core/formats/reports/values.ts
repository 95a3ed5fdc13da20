/** The parts of a hit that all kinds of report have in common. */
import { countRows, type Hit, type RowCounts } from '../../model/hits';
import type { Sequence } from '../../model/sequence';
import { splitFirstWord } from '../text';

/** What a report says of a query or a subject. Its length, where given, is `wholeLength`. */
export type RecordHeader = Pick<Sequence, 'id'> & Partial<Sequence>;

export type HitValues = Omit<Hit, 'query' | 'subject'>;

/** For a report that gives neither the alignment nor its counts. */
export const UNCOUNTED: RowCounts = {
  columns: NaN,
  identities: NaN,
  mismatches: NaN,
  gapOpenings: NaN,
};

type Ranges = Pick<Hit, 'queryStart' | 'queryEnd' | 'subjectStart' | 'subjectEnd'>;

export function toRanges([queryStart, queryEnd, subjectStart, subjectEnd]: number[]): Ranges {
  return { queryStart, queryEnd, subjectStart, subjectEnd };
}

/** Longer than any chromosome, so a larger number is an error. */
export const isCount = (value: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < 2 ** 32;

/** `sp|P68871|HBB_HUMAN Hemoglobin…` as an id and a description. */
export function parseHeader(header: string, wholeLength?: number): RecordHeader {
  const [id, description] = splitFirstWord(header.replace(/\s+/g, ' '));
  return wholeLength && isCount(wholeLength)
    ? { id, description, wholeLength }
    : { id, description };
}

/** Programs print masked or inserted residues in lower case, and HMMER some gaps as dots. */
export function describeRows(
  query: string,
  subject: string,
): RowCounts & Pick<Hit, 'queryRow' | 'subjectRow'> {
  const [queryRow, subjectRow] = [query, subject].map((row) =>
    row.toUpperCase().replaceAll('.', '-'),
  );
  return { ...countRows(queryRow, subjectRow), queryRow, subjectRow };
}
