import { ungap } from './alignment';
import { InputError } from './errors';
import { inheritIdentity } from './identity';
import { sliceSequence, type Sequence } from './sequence';

/** One pairwise alignment. Positions count from 1 within the record, both ends included. */
export interface Hit {
  /** Index in `queries`. */
  query: number;
  /** Index in `subjects`. */
  subject: number;
  /** Raw score, where the program gives one. */
  score?: number;
  bits: number;
  evalue: number;
  /** On the reverse strand of DNA, start is greater than end. */
  queryStart: number;
  queryEnd: number;
  subjectStart: number;
  subjectEnd: number;
  /** Alignment columns, gap columns included. */
  columns: number;
  identities: number;
  mismatches: number;
  gapOpenings: number;
  /** The aligned residues, with gaps. Absent where a report has only figures. */
  queryRow?: string;
  subjectRow?: string;
  /** The round of an iterated search that first found this subject. */
  round?: number;
}

export interface Hits {
  kind: 'hits';
  queries: Sequence[];
  /** Whole sequences. `residues` is empty where a report does not give them. */
  subjects: Sequence[];
  /** By query, best first. */
  hits: Hit[];
  /**
   * The side that is DNA. Its positions count bases; its rows are translations, in which `/` and
   * `\` mark frameshifts.
   */
  translated?: 'query' | 'subject';
}

export type RowCounts = Pick<Hit, 'columns' | 'identities' | 'mismatches' | 'gapOpenings'>;

export function countRows(queryRow: string, subjectRow: string): RowCounts {
  let identities = 0;
  let mismatches = 0;
  for (let i = 0; i < queryRow.length; i++) {
    if (queryRow[i] === '-' || subjectRow[i] === '-') continue;
    if (queryRow[i] === subjectRow[i]) identities++;
    else mismatches++;
  }
  const gapOpenings = `${queryRow} ${subjectRow}`.match(/-+/g)?.length ?? 0;
  return { columns: queryRow.length, identities, mismatches, gapOpenings };
}

/** The part of the subject that a hit covers. */
export function hitSegment(hits: Hits, hit: Hit): Sequence {
  const subject = hits.subjects[hit.subject];
  if (hits.translated === 'subject') {
    if (hit.subjectRow === undefined) {
      throw new InputError(
        `The hit in ${subject.id} is DNA, and comes without its translation.`,
        'Search again with -alignments set to the same number as -scores.',
      );
    }
    return {
      ...inheritIdentity(subject, `${hit.subjectStart}..${hit.subjectEnd}`),
      id: `${subject.id}_${hit.subjectStart}..${hit.subjectEnd}`,
      description: subject.description,
      residues: hit.subjectRow.replace(/[^A-Z*]/g, ''),
    };
  }
  if (subject.residues) return sliceSequence(subject, hit.subjectStart - 1, hit.subjectEnd);
  return {
    ...subject,
    id: `${subject.id}/${hit.subjectStart}-${hit.subjectEnd}`,
    residues: ungap(hit.subjectRow ?? ''),
    start: hit.subjectStart,
  };
}
