import { splitBefore } from '../../model/collections';
import { sequencesData, type Sequences } from '../../model/data';
import type { Sequence, Tracks } from '../../model/sequence';
import type { Format } from '../format';
import { filledLines, type Line } from '../text';
import { badLine, noResidues } from './errors';

const TITLE = /^# PSIPRED [HV]FORMAT/;
/** Position, residue, state, and the scores of coil, helix and strand. */
const VERTICAL = /^ *(\d+) ([A-Z]) ([CHE]) +(\d\.\d+) +(\d\.\d+) +(\d\.\d+)\s*$/;
const HORIZONTAL = /^ *(Conf: +\d+|Pred: +[CHE]+|AA: +[A-Z]+|\d[\d ]*)\s*$/;

type Prediction = Pick<Sequence, 'residues'> & { tracks: Tracks };

const fault = (line: Line, expected: string): Error =>
  badLine('PSIPRED', line, `Patina expected ${expected}.`);

function readVertical(lines: readonly Line[]): Prediction {
  const rows = lines.map((line, i) => {
    const fields = VERTICAL.exec(line.text);
    if (Number(fields?.[1]) !== i + 1 || !fields)
      throw fault(line, `the position ${i + 1}, a residue, a state and three scores`);
    return fields;
  });
  const join = (field: number): string => rows.map((row) => row[field]).join('');
  const confidence = rows.map((row) => Number(row[4 + 'CHE'.indexOf(row[3])]));
  return { residues: join(2), tracks: { 'psipred.ss': join(3), 'psipred.confidence': confidence } };
}

function readHorizontal(lines: readonly Line[]): Prediction {
  const stray = lines.find(({ text }) => !HORIZONTAL.test(text));
  if (stray) throw fault(stray, 'a line of positions, or one that starts with Conf:, Pred: or AA:');
  const [digits, states, residues] = ['Conf:', 'Pred:', 'AA:'].map((label) =>
    lines.map(({ text }) => text.split(label)[1]?.trim() ?? '').join(''),
  );
  if (digits.length !== residues.length || states.length !== residues.length) {
    throw fault(lines[lines.length - 1], 'a digit and a state for every residue');
  }
  // The digits are margins between scores, not probabilities.
  return {
    residues,
    tracks: { 'psipred.ss': states, 'psipred.reliability': Array.from(digits, Number) },
  };
}

/** The output names no sequence. */
function read(text: string): Sequences[] {
  const isTitle = (line: Line): boolean => TITLE.test(line.text);
  const filled = splitBefore(filledLines(text), isTitle)
    .map((lines) => lines.filter((line) => !isTitle(line)))
    .filter((lines) => lines.length);
  if (!filled.length) throw noResidues('PSIPRED');
  const sequences = filled.map((lines, i) => ({
    id: filled.length > 1 ? `query${i + 1}` : 'query',
    description: '',
    ...(lines[0].text.includes(':') ? readHorizontal(lines) : readVertical(lines)),
  }));
  return [sequencesData(sequences)];
}

export const psipred: Format = {
  name: 'psipred',
  title: 'PSIPRED output',
  extension: 'ss2',
  reader: {
    sniff: (head) =>
      TITLE.test(head) || /^Conf: \d+\s+Pred: /.test(head) || VERTICAL.test(head.split('\n')[0]),
    read,
  },
};
