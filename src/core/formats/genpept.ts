import type { Format } from './format';
import { readFlatFile, type FlatLayout } from './records/flatFile';

const LAYOUT: FlatLayout = {
  opening: /^LOCUS +(\S+)/,
  aboveResidues: /^ORIGIN.*/m,
  describe(head) {
    const definition = /^DEFINITION(.*(\n .*)*)/m.exec(head)?.[1] ?? '';
    const [, length, unit] = /^.* (\d+) (aa|bp)\b/.exec(head) ?? [];
    return {
      description: definition.replace(/\s+/g, ' ').trim().replace(/\.$/, ''),
      accession: (/^VERSION +(\S+)/m.exec(head) ?? /^ACCESSION +(\S+)/m.exec(head))?.[1],
      database: unit === 'bp' ? 'GenBank' : 'GenPept',
      length,
    };
  },
};

/** Also reads GenBank's nucleotide records, whose layout GenPept shares. */
export const genpept: Format = {
  name: 'genpept',
  title: 'GenPept',
  extension: 'gp',
  reader: {
    sniff: (head) => /^LOCUS +\S+ .*\b(aa|bp)\b/.test(head),
    read: (text, warn) => readFlatFile(text, LAYOUT, warn),
  },
};
