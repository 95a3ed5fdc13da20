import type { Warn } from '../../model/context';
import type { Sequences } from '../../model/data';
import type { Format } from '../format';
import { ONE_LETTER } from '../../model/threeLetters';
import { filledLines, parseNumber } from '../text';
import { buildChains, type Assigned } from './assigned';
import { badLine } from './errors';

/** Residue, chain, its number in the PDB file, its rank, state, state in words, phi, psi, area. */
const RESIDUE =
  /^ASG +(\w+) (\S) *(-?\d+)[A-Za-z]? +\d+ +([HGIEBbTC]) +\S+ +\S+ +\S+ +(\S+)(?: +(\d\w{3})\s*$)?/;
const HINT =
  'An ASG line has the residue, its chain, two numbers, the state, phi, psi and the area.';

function read(text: string, warn: Warn): Sequences[] {
  let entry: string | undefined;
  let last = Infinity;
  const lines = filledLines(text).filter((line) => line.text.startsWith('ASG'));
  const residues = lines.map((line): Assigned => {
    const fields = RESIDUE.exec(line.text);
    if (!fields) throw badLine('STRIDE', line, HINT);
    const [, name, chain, position, state, area, code] = fields;
    const afterBreak = Number(position) > last + 1;
    last = Number(position);
    entry ??= code;
    return {
      chain: chain.replace('-', ''),
      residue: ONE_LETTER.get(name) ?? 'X',
      state: state.toUpperCase().replace('C', '-'),
      area: parseNumber(area) ?? NaN,
      afterBreak,
    };
  });
  return buildChains('stride', entry, residues, warn);
}

export const stride: Format = {
  name: 'stride',
  title: 'STRIDE output',
  extension: 'stride',
  reader: {
    sniff: (head) => /^(REM {2}(-{10}|\|-| {20}|.*STRIDE)|ASG {2}\w{3} \S +-?\d)/.test(head),
    read,
  },
};
