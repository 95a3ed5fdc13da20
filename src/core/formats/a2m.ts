import { readFasta } from './fasta';
import { defineWriter, type Format } from './format';
import { splitAtHeaders, writeFastaText } from './records/fastaText';
import { a2mRows, insertLayout } from './records/inserts';

function detectLayout(head: string): string | undefined {
  if (!head.startsWith('>')) return undefined;
  const rows = splitAtHeaders(head).map(({ body }) => body.replace(/\s/g, ''));
  // The last record of a head may be cut short.
  return insertLayout(rows.length > 2 ? rows.slice(0, -1) : rows);
}

export const a2m: Format = {
  name: 'a2m',
  title: 'A2M',
  extension: 'a2m',
  reader: { sniff: (head) => detectLayout(head) === 'a2m', read: readFasta },
  writer: defineWriter(['alignment'], (data) => writeFastaText(data.sequences, a2mRows(data))),
};

export const a3m: Format = {
  name: 'a3m',
  title: 'A3M',
  extension: 'a3m',
  reader: { sniff: (head) => detectLayout(head) === 'a3m', read: readFasta },
  writer: defineWriter(['alignment'], (data) => {
    const rows = a2mRows(data).map((row) => row.replaceAll('.', ''));
    // Structure predictors expect each row on one line.
    return writeFastaText(data.sequences, rows, Infinity);
  }),
};
