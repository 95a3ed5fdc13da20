import type { Format } from './format';
import { readFlatFile, type FlatLayout } from './records/flatFile';

/** The lines of one type as one text, without evidence tags. Such lines lie together. */
function field(head: string, lines: RegExp): string {
  const found = lines.exec(head)?.[0] ?? '';
  return found
    .replace(/^\w\w +/gm, '')
    .replaceAll('\n', ' ')
    .replace(/ ?\{ECO:[^{}]*\}/g, '')
    .trim();
}

/** As in UniProt's own FASTA headers: the name, then organism, taxon and gene. */
function buildDescription(head: string): string {
  const names = field(head, /^(DE .*\n)+/m);
  const name = /Full=([^;]*)/.exec(names)?.[1] ?? names.replace(/\.$/, '');
  const facts = {
    OS: field(head, /^(OS .*\n)+/m).replace(/( \((?!strain|isolate)[^()]*\)){0,4}\.$/, ''),
    OX: /^OX +NCBI_TaxID=(\d+)/m.exec(head)?.[1],
    GN: /^GN +Name=([^;{\n]*)/m.exec(head)?.[1].trim(),
  };
  const tags = Object.entries(facts).flatMap(([tag, value]) => (value ? `${tag}=${value}` : []));
  return [name, /Flags:.*Fragment/.test(names) ? '(Fragment)' : '', ...tags]
    .filter(Boolean)
    .join(' ');
}

const LAYOUT: FlatLayout = {
  opening: /^ID +([^\s;]+)/,
  aboveResidues: /^SQ .*/m,
  describe(head) {
    return {
      description: buildDescription(head),
      accession: /^AC +([^\s;]+)/m.exec(head)?.[1],
      database: /^.* BP\./.test(head) ? 'ENA' : 'UniProtKB',
      length: /^SQ +Sequence +(\d+)/im.exec(head)?.[1],
    };
  },
};

/** Also reads EMBL's nucleotide records, whose layout UniProt shares. */
export const uniprot: Format = {
  name: 'uniprot',
  title: 'UniProt',
  extension: 'txt',
  reader: {
    sniff: (head) => /^ID +\S.*\n+(AC|XX|DT|DE|SQ)\b/.test(head),
    read: (text, warn) => readFlatFile(text, LAYOUT, warn),
  },
};
