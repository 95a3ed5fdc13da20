/** What DSSP and STRIDE both give: a state and an accessible area for each residue of each chain. */
import { relativeAccessibility, threeStates } from '../../model/assignment';
import type { Warn } from '../../model/context';
import { sequencesData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { list } from '../../model/words';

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
  if (!residues.length) {
    throw new InputError(
      `This ${method.toUpperCase()} output lists no residues.`,
      'Give the whole file, with its table of residues.',
      { line: 1 },
    );
  }
  const broken: string[] = [];
  const sequences = [...new Set(residues.map(({ chain }) => chain))].map((chain) => {
    const own = residues.filter((residue) => residue.chain === chain);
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
    warn(`The structure has breaks in ${list(broken)}: the residues on either side are joined.`);
  return [sequencesData(sequences)];
}
