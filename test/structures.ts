/** Real structures for tests: those of the starter library, which public/libraries/README.md lists. */
import { readFileSync } from 'node:fs';
import { readInput } from '../src/core/formats/read';
import {
  structuresData,
  type Protein,
  type Structure,
  type Structures,
} from '../src/core/model/structure';

/** The first structure of a PDB or mmCIF file, gzipped or not. */
export function readStructure(path: string): Structure {
  return (readInput(readFileSync(path), path).parts[0] as Structures).structures[0];
}

export const starterPath = (code: string) => `public/libraries/structures/${code}.pdb.gz`;

/** A whole entry: `1ubi`, `2hhb`. */
export const structure = (code: string): Structure => readStructure(starterPath(code));

/** Entries as the input of a macro. */
export const structures = (...codes: string[]): Structures => structuresData(codes.map(structure));

/** One chain: `2hhbB`. */
export function protein(name: string): Protein {
  const found = structure(name.slice(0, 4)).proteins.find(({ id }) => id === name);
  if (!found) throw new Error(`No starter structure has the chain ${name}.`);
  return found;
}
