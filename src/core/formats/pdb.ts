import type { Warn } from '../model/context';
import type { Sequences } from '../model/data';
import { groupProteins, hasCoordinates, type Structures } from '../model/structure';
import { listIds } from '../model/words';
import { defineWriter, type Format } from './format';
import { readPdb } from './structures/pdbRead';
import { writePdb, writeSeqres } from './structures/pdbWrite';

function write(data: Structures | Sequences, warn: Warn): string {
  if (data.kind === 'structures') return writePdb(data.structures, warn);
  const proteins = data.sequences.filter(hasCoordinates);
  const plain = data.sequences.filter((sequence) => !hasCoordinates(sequence));
  if (!proteins.length) return writeSeqres(plain);
  if (plain.length) {
    const names = listIds(plain);
    warn(`There are no coordinates for ${names}: only SEQRES lines are written, at the end.`);
  }
  return writePdb(groupProteins(proteins), warn) + writeSeqres(plain);
}

export const pdb: Format = {
  name: 'pdb',
  title: 'PDB',
  extension: 'pdb',
  mediaType: 'chemical/x-pdb',
  reader: {
    sniff: (head) =>
      /^(HEADER|TITLE|COMPND|REMARK|CRYST1|MODEL|EXPDTA|AUTHOR|SEQRES|ATOM|HETATM|HELIX|SHEET|SSBOND|DBREF|USER|PFRMAT)\b/.test(
        head,
      ) && /^(SEQRES +\d|ATOM +\d|HETATM *\d|REMARK +\d|COMPND {3}|CRYST1 )/m.test(head),
    read: readPdb,
  },
  writer: defineWriter(['structures', 'sequences'], write),
};
