import { sequencesData, type Sequences } from '../../model/data';
import type { Sequence, Tracks } from '../../model/sequence';
import type { Format } from '../format';
import { filledLines } from '../text';
import { badLine } from './errors';

const NAME = /^(?:> *|NAME +)(\S+) *(.*)/;
/** The short form: numbered residues, with the states in the line below. */
const RESIDUES = /^ *\d+ +([A-Z]+) +\d+\s*$/;
/** The long form: position, three letters, one letter, state and reliability. */
const RESIDUE = /^PRED +\d+ +\w+ +([A-Z]) +([hecHEC]) +(-?\d+\.\d+)/;
/** Notes, headings and rulers. */
const OTHER = /^( *Info>|HEADER |Percent correct|[ .]+$)/;
const START =
  /^(\s*Info>.*\n)*\s*(NAME .*\nHEADER +\|- Residue|>.*\n[ .\n]*1 +[A-Z]+ +\d+ *\n +[HE_]+ *(\n|$))/;
const HINT = 'Run PREDATOR without comparing it to a known structure.';

interface Draft {
  id: string;
  description: string;
  residues: string;
  states: string;
  reliability: number[];
}

function toSequence({ states, reliability, ...rest }: Draft): Sequence {
  const tracks: Tracks = { 'predator.ss': states.toUpperCase().replaceAll('_', 'C') };
  if (reliability.length) tracks['predator.reliability'] = reliability;
  return { ...rest, tracks };
}

function read(text: string): Sequences[] {
  const drafts: Draft[] = [];
  const lines = filledLines(text).filter((line) => !OTHER.test(line.text));
  for (let i = 0; i < lines.length; i++) {
    const [name, block, single] = [NAME, RESIDUES, RESIDUE].map((pattern) =>
      pattern.exec(lines[i].text),
    );
    const draft = drafts.at(-1);
    const empty = { residues: '', states: '', reliability: [] };
    if (name) drafts.push({ id: name[1], description: name[2].trim(), ...empty });
    else if (draft && single) {
      draft.residues += single[1];
      draft.states += single[2];
      draft.reliability.push(Number(single[3]));
    } else if (draft && block) {
      const states = lines[i + 1]?.text.trim() ?? '';
      if (!/^[HE_]+$/.test(states) || states.length !== block[1].length) {
        throw badLine('PREDATOR', lines[i], 'The line below it needs H, E or _ for every residue.');
      }
      draft.residues += block[1];
      draft.states += states;
      i++;
    } else throw badLine('PREDATOR', lines[i], HINT);
  }
  return [sequencesData(drafts.map(toSequence))];
}

export const predator: Format = {
  name: 'predator',
  title: 'PREDATOR output',
  extension: 'txt',
  reader: { sniff: (head) => START.test(head), read },
};
