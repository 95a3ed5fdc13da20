import type { Data } from '../model/data';
import { InputError } from '../model/errors';
import type { Profiles, Pssm } from '../model/profile';
import { AMINO_ACIDS } from '../model/residues';
import { defineWriter, type Format } from './format';

const SIGNATURE = '# Patina PSSM';
const VERSION = 1;
const HEADER = ['position', 'residue', ...AMINO_ACIDS].join('\t');

function write({ profiles }: Profiles): string {
  const blocks = profiles.map((profile) => {
    if (profile.type !== 'pssm') {
      throw new InputError(`${profile.name} is not a score matrix.`, 'Write it as JSON instead.');
    }
    const rows = [...profile.residues].map((residue, i) => {
      const scores = profile.scores.subarray(20 * i, 20 * i + 20);
      return [i + 1, residue, ...Array.from(scores, (score) => score.toFixed(2))].join('\t');
    });
    return [`${SIGNATURE} ${VERSION}, in bits: ${profile.name}`, HEADER, ...rows, '//\n'].join(
      '\n',
    );
  });
  return blocks.join('');
}

function read(text: string): Data[] {
  const profiles: Pssm[] = [];
  let open: { name: string; residues: string; scores: number[] } | undefined;
  const lines = text.trimEnd().split('\n');
  const fault = (index: number, message: string): InputError =>
    new InputError(message, 'Give the whole file, as itersearch saved it.', { line: index + 1 });
  lines.forEach((line, index) => {
    const cells = line.trim().split(/\s+/);
    if (!cells[0] || cells.join('\t') === HEADER) return;
    if (!open) {
      const [, version, name] = /^\s*# Patina PSSM (\d+), in bits: (.*)$/.exec(line) ?? [];
      if (Number(version) !== VERSION) {
        throw fault(index, `A profile should start here, with “${SIGNATURE} ${VERSION}”.`);
      }
      open = { name: name.trim(), residues: '', scores: [] };
    } else if (cells[0] === '//' && open.residues) {
      const scores = Float32Array.from(open.scores);
      profiles.push({ type: 'pssm', ...open, length: open.residues.length, scores });
      open = undefined;
    } else {
      const position = open.residues.length + 1;
      const scores = cells.slice(2).map(Number);
      const fits = Number(cells[0]) === position && /^[A-Z*]$/.test(cells[1]);
      if (!fits || scores.length !== 20 || !scores.every(Number.isFinite)) {
        throw fault(index, `Position ${position} should be here, with its residue and 20 scores.`);
      }
      open.residues += cells[1];
      open.scores.push(...scores);
    }
  });
  if (open) throw fault(lines.length - 1, `The profile ${open.name} ends without its // line.`);
  return [{ kind: 'profile', profiles }];
}

export const pssm: Format = {
  name: 'pssm',
  title: 'Position-specific scores',
  extension: 'pssm',
  reader: { sniff: (head) => head.trimStart().startsWith(SIGNATURE), read },
  writer: defineWriter(['profile'], write),
};
