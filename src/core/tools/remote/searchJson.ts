/** The JSON in which EBI gives the results of BLAST, PSI-BLAST and the FASTA programs. */
import { withoutFlanks } from '../../formats/reports/flanks';
import { describeRows, type HitValues, type RecordHeader } from '../../formats/reports/values';
import type { RemoteResult } from '../../model/remote';
import { unreadable } from './results';

interface Hsp {
  hsp_score?: number;
  hsp_bit_score: number;
  hsp_expect: number;
  hsp_overlap?: number;
  hsp_query_from: number;
  hsp_query_to: number;
  hsp_hit_from: number;
  hsp_hit_to: number;
  hsp_query_display_from?: number;
  hsp_hit_display_from?: number;
  hsp_qseq: string;
  hsp_hseq: string;
}

export interface JsonHit {
  hit_db?: string;
  hit_id: string;
  hit_acc: string;
  hit_desc?: string;
  hit_len?: number;
  hit_hsps: Hsp[];
}

export interface SearchJson {
  version?: string;
  query_len?: number;
  db_num?: number;
  hits: JsonHit[];
}

export function parseSearch({ id, text }: RemoteResult): SearchJson {
  if (text === undefined) return { hits: [] };
  try {
    const search = JSON.parse(text) as SearchJson;
    const whole = (hsp: Hsp): boolean =>
      hsp.hsp_expect >= 0 && Boolean(hsp.hsp_qseq && hsp.hsp_hseq);
    if (search.hits.every((hit) => hit.hit_hsps.every(whole))) return search;
  } catch {
    // Whatever is wrong with it, the user can do only one thing.
  }
  throw unreadable(id, 'is not a list of aligned hits');
}

/** Under the id that the database's own files give it, by which it can be fetched. */
export function readSubject({
  hit_db: database = '',
  hit_id: name,
  hit_acc: accession,
  ...hit
}: JsonHit): RecordHeader {
  const record = { description: hit.hit_desc ?? '', wholeLength: hit.hit_len };
  const chain = database === 'PDB' && /^(\w{4})_(\w+)$/.exec(name);
  if (chain) return { ...record, id: chain[1].toLowerCase() + chain[2] };
  const id = /^(SP|TR)$/.test(database) ? `${database.toLowerCase()}|${accession}|${name}` : name;
  return { ...record, id, accession };
}

export function parseFigures(hsp: Hsp): HitValues {
  const { hsp_query_from: queryStart, hsp_hit_from: subjectStart } = hsp;
  const lead = (start: number, shown?: number): number => Math.abs(start - (shown ?? start));
  const query = { letters: hsp.hsp_qseq, lead: lead(queryStart, hsp.hsp_query_display_from) };
  const subject = { letters: hsp.hsp_hseq, lead: lead(subjectStart, hsp.hsp_hit_display_from) };
  return {
    score: hsp.hsp_score,
    bits: hsp.hsp_bit_score,
    evalue: hsp.hsp_expect,
    queryStart,
    queryEnd: hsp.hsp_query_to,
    subjectStart,
    subjectEnd: hsp.hsp_hit_to,
    ...(hsp.hsp_overlap
      ? withoutFlanks(query, subject, hsp.hsp_overlap)
      : describeRows(query.letters, subject.letters)),
  };
}
