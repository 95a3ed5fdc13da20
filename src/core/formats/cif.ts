import { defineWriter, type Format } from './format';
import { readCif } from './structures/cifRead';
import { writeCif } from './structures/cifWrite';

export const cif: Format = {
  name: 'cif',
  title: 'mmCIF',
  extension: 'cif',
  mediaType: 'chemical/x-mmcif',
  reader: {
    sniff: (head) => /^data_\S*\s+(#.*\n\s*)*(_\w|loop_)|^loop_\s+_atom_site\./.test(head),
    read: readCif,
  },
  writer: defineWriter(['structures'], ({ structures }, warn) => writeCif(structures, warn)),
};
