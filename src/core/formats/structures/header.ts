/** What a file says beside its atoms, in terms that both formats share. */
import type { Entry } from '../../model/structure';
import type { Letters } from './residueNames';

export interface ChainFacts {
  /** The names of all its residues (SEQRES). */
  names?: string[];
  description?: string;
  organism?: string;
  /** The id that Patina wrote it under, where that is not `<entry><chain>`. */
  id?: string;
  /** The residues that the file lists as not observed. */
  missing?: { number: number; insertion: string }[];
  /** The positions of the observed residues, from 0, as Patina wrote them. */
  observed?: number[];
}

export interface Header {
  entry: Entry;
  chains: Map<string, ChainFacts>;
  letters: Letters;
}

export function getChainFacts({ chains }: Header, id: string): ChainFacts {
  const facts = chains.get(id) ?? {};
  chains.set(id, facts);
  return facts;
}

/** On one line. It is also a copy: a slice of a file's text would keep all that text in memory. */
export function phrase(text: string): string {
  return [...text.trim().replace(/\s+/g, ' ')].join('');
}

/** PDB files and older mmCIF files write `HOMO SAPIENS`. */
export const asSpecies = (name: string): string =>
  /[a-z]/.test(name) ? name : name.slice(0, 1) + name.slice(1).toLowerCase();

/** The same entry without the facts that are empty. */
export function tidyEntry(entry: Entry): Entry {
  const stated = Object.entries(entry).filter(([, value]) => value || value === 0);
  return { title: '', ...Object.fromEntries(stated) } as Entry;
}

export const isPdbCode = (code: string): boolean => /^([1-9]|pdb_\w{5})[a-z\d]{3}$/i.test(code);

/** What stands for the code where neither the text nor a file name gives one. */
export const NO_CODE = 'chain';

/** A code from a file's name: `pdb1rei.ent.gz` is `1rei`, as is `1REI_A.pdb` if it holds chain A. */
export function codeFromName(source: string | undefined, chains: readonly string[]): string {
  const file = /([^/\\]+)\.(pdb\d*|ent|brk|pqr|cif|mmcif|txt)(\.gz)?$/i.exec(source ?? '');
  const stem = file?.[1].replace(/\s+/g, '_') ?? '';
  const [, code, chain] = /^(?:pdb)?([1-9][a-z\d]{3})_?(\w?)$/i.exec(stem) ?? [];
  const names = code && (!chain || chains.every((id) => id === chain));
  return names ? code.toLowerCase() : stem;
}
