import type { Warn } from '../model/context';
import { defineWriter, type Format } from './format';
import { asAlignment, asRecords, getRows, type Draft, type Records } from './records/assemble';
import { parseDraft, splitAtHeaders, writeFastaText } from './records/fastaText';
import { insertLayout, MATCH_TRACK, keepMatchColumns, padInserts } from './records/inserts';

/** HH-suite gives the first sequence's structure in records of these names. */
const ANNOTATION = /^(ss_pred|ss_conf|ss_dssp|sa_dssp)$/;

function readDrafts(text: string, warn: Warn): Draft[] {
  const drafts: Draft[] = [];
  const tracks: [string, string][] = [];
  for (const record of splitAtHeaders(text)) {
    const name = record.header.startsWith('s') ? record.header.split(' ', 1)[0] : '';
    if (ANNOTATION.test(name)) tracks.push([name, record.body.replace(/\s/g, '')]);
    else drafts.push(parseDraft(record, warn));
  }
  if (tracks.length && drafts.length) drafts[0].tracks = Object.fromEntries(tracks);
  return drafts;
}

/** Reads A2M and A3M too: only the whole file shows which of the three it is. */
export function readFasta(text: string, warn: Warn): Records[] {
  const drafts = readDrafts(text, warn);
  const layout = insertLayout(drafts.map(({ row }) => row));
  if (!layout) return [asRecords(drafts, warn)];
  const padded = layout === 'a3m' ? padInserts(drafts) : drafts;
  return [asAlignment(padded, warn, { [MATCH_TRACK]: keepMatchColumns(padded[0].row) })];
}

export const fasta: Format = {
  name: 'fasta',
  title: 'FASTA',
  extension: 'fasta',
  mediaType: 'text/x-fasta',
  reader: { sniff: (head) => head.trimStart().startsWith('>'), read: readFasta },
  writer: defineWriter(['sequences', 'alignment'], (data) =>
    writeFastaText(data.sequences, getRows(data)),
  ),
};
