import { ungap } from '../../model/alignment';
import type { Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Hit, Hits } from '../../model/hits';
import type { Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';
import { WHOLE_REPORT } from './sections';
import { isCount, type HitValues, type RecordHeader } from './values';

/** A longer query is DNA, whose residues a report does not show. */
const LONGEST_SHOWN_QUERY = 1e6;

interface Found {
  subject: RecordHeader;
  values: HitValues;
}

interface Search {
  query: RecordHeader;
  /** One list for a plain search. */
  rounds: Found[][];
}

const makeKey = ({ id, description, wholeLength }: RecordHeader): string =>
  `${id} ${description} ${wholeLength}`;
const toSequence = (record: RecordHeader): Sequence => ({
  description: '',
  residues: '',
  ...record,
});

/** The query as its alignments show it, with X elsewhere. Nothing for a translated one. */
function rebuildQuery({ query, rounds }: Search): string {
  const { wholeLength = 0 } = query;
  if (wholeLength > LONGEST_SHOWN_QUERY) return '';
  const letters = new Array<string>(wholeLength).fill('X');
  // In later rounds jackhmmer prints its profile's consensus in the query's place.
  const shown = rounds[0].filter(({ values }) => values.queryRow);
  for (const { values } of shown) {
    const residues = ungap(values.queryRow as string);
    const { queryStart, queryEnd } = values;
    const fits = residues.length === queryEnd - queryStart + 1 && queryStart > 0;
    if (!fits || queryEnd > letters.length || /[/\\]/.test(residues)) return '';
    for (let i = 0; i < residues.length; i++) {
      if (residues[i] !== 'X') letters[queryStart - 1 + i] = residues[i];
    }
  }
  return shown.length ? letters.join('') : '';
}

/** DNA shows in a range that is about three times as long as its row. */
function translatedSide(hits: readonly Hit[]): Hits['translated'] {
  const hit = hits.find(({ queryRow }) => queryRow);
  return (['subject', 'query'] as const).find(
    (side) =>
      hit &&
      Math.abs(hit[`${side}End`] - hit[`${side}Start`]) >=
        2 * ungap(hit[`${side}Row`] ?? '').length,
  );
}

/** What is wrong with a hit's values, in words. */
function findInvalidValue(values: HitValues): string | undefined {
  const { queryStart, queryEnd, subjectStart, subjectEnd } = values;
  const { queryRow = '', subjectRow = '' } = values;
  const counts = [values.columns, values.identities, values.mismatches, values.gapOpenings];
  if (![queryStart, queryEnd, subjectStart, subjectEnd].every(isCount))
    return 'an invalid position';
  if (!counts.every((value) => Number.isNaN(value) || isCount(value))) return 'an invalid count';
  if (Number.isNaN(values.bits) || !(values.evalue >= 0)) return 'an invalid score or E-value';
  if (queryRow.length !== subjectRow.length) return 'rows of unequal length';
  const odd = /[^A-Z*/\\-]/.exec(queryRow + subjectRow);
  return odd ? `“${odd[0]}” among its residues` : undefined;
}

/** Gathers the hits of a report. Of an iterated search it keeps the last round. */
export class HitsBuilder {
  private readonly searches: Search[] = [];
  private unaligned = 0;

  addQuery(query: RecordHeader): void {
    this.searches.push({ query, rounds: [[]] });
  }

  /** The last query's hits from here on are those of a new round. */
  nextRound(): void {
    this.searches.at(-1)?.rounds.push([]);
  }

  get lastQuery(): RecordHeader | undefined {
    return this.searches.at(-1)?.query;
  }

  addHit(subject: RecordHeader, values: HitValues): void {
    const problem = findInvalidValue(values);
    if (problem) throw new InputError(`The hit in ${subject.id} has ${problem}.`, WHOLE_REPORT);
    if (!this.searches.length) this.addQuery({ id: 'query' });
    this.searches.at(-1)?.rounds.at(-1)?.push({ subject, values });
  }

  /** Counts subjects that a report lists but does not align. */
  leaveOut(subjects: number): void {
    this.unaligned += Math.max(0, subjects);
  }

  finish(warn: Warn): Hits {
    const data: Hits = { kind: 'hits', queries: [], subjects: [], hits: [] };
    const subjects = new Map<string, number>();
    const partial: string[] = [];
    let lost = 0;
    this.searches.forEach((search, query) => {
      const residues = search.query.residues ?? rebuildQuery(search);
      if (!search.query.residues && residues.includes('X')) partial.push(search.query.id);
      const record = toSequence({ ...search.query, residues });
      if (residues) delete record.wholeLength;
      data.queries.push(record);
      const keys = search.rounds.map(
        (round) => new Set(round.map(({ subject }) => makeKey(subject))),
      );
      lost += new Set(keys.flatMap((round) => [...round])).size - keys[keys.length - 1].size;
      for (const found of search.rounds[keys.length - 1]) {
        const key = makeKey(found.subject);
        const subject = subjects.get(key) ?? data.subjects.push(toSequence(found.subject)) - 1;
        subjects.set(key, subject);
        const round = keys.length > 1 && { round: keys.findIndex((own) => own.has(key)) + 1 };
        data.hits.push({ query, subject, ...found.values, ...round });
      }
    });
    const translated = translatedSide(data.hits);
    if (translated) data.translated = translated;
    if (partial.length)
      warn(`The report shows only parts of ${list(partial)}. The other residues are written as X.`);
    if (lost) warn(`Left out ${count(lost, 'subject')} that only earlier rounds found.`);
    const unaligned = count(this.unaligned, 'subject');
    if (this.unaligned) warn(`Left out ${unaligned} that the report lists without an alignment.`);
    return data;
  }
}
