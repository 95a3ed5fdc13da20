/** What DSSP and STRIDE both give: a state and an accessible area for each residue of each chain. */
import { relativeAccessibility, threeStates } from '../../model/assignment';
import { groupBy } from '../../model/collections';
import type { Warn } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import { list } from '../../model/words';
import { noResidues } from './errors';

export interface Assigned {
  chain: string;
  residue: string;
  /** DSSP's letter, or `-`. */
  state: string;
  /** In square ångströms; NaN where it is not given. */
  area: number;
  /** Whether residues are missing just before this one. */
  afterBreak: boolean;
}

export function buildChains(
  method: string,
  entry: string | undefined,
  residues: readonly Assigned[],
  warn: Warn,
): Sequences[] {
  if (!residues.length) throw noResidues(method.toUpperCase());
  const broken: string[] = [];
  const sequences = [...groupBy(residues, ({ chain }) => chain)].map(([chain, own]) => {
    const id = `${entry?.toLowerCase() ?? 'chain'}${chain}`;
    if (own.slice(1).some(({ afterBreak }) => afterBreak)) broken.push(id);
    const tracks = {
      [`${method}.ss`]: own.map(({ state }) => threeStates(state)).join(''),
      [`${method}.ss8`]: own.map(({ state }) => state).join(''),
      [`${method}.rsa`]: own.map(({ residue, area }) => relativeAccessibility(residue, area)),
    };
    return { id, description: '', residues: own.map(({ residue }) => residue).join(''), tracks };
  });
  if (broken.length)
    warn(`The structure has breaks in ${list(broken)}. The sequence skips the missing residues.`);
  return [sequencesData(sequences)];
}
