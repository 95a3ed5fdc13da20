import { sequencesData, type Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import type { Sequence, Tracks } from '../../model/sequence';
import type { Format } from '../format';
import { filledLines, quote, type Line } from '../text';

const TITLE = /^# PSIPRED [HV]FORMAT/;
/** Position, residue, state, and the scores of coil, helix and strand. */
const VERTICAL = /^ *(\d+) ([A-Z]) ([CHE]) +(\d\.\d+) +(\d\.\d+) +(\d\.\d+)\s*$/;
const HORIZONTAL = /^ *(Conf: +\d+|Pred: +[CHE]+|AA: +[A-Z]+|\d[\d ]*)\s*$/;

type Prediction = Pick<Sequence, 'residues'> & { tracks: Tracks };

function fault({ text, number }: Line, expected: string): InputError {
  return new InputError(`${quote(text)} does not fit PSIPRED’s output.`, `Expected ${expected}.`, {
    line: number,
  });
}

function readVertical(lines: readonly Line[]): Prediction {
  const rows = lines.map((line, i) => {
    const fields = VERTICAL.exec(line.text);
    if (Number(fields?.[1]) !== i + 1 || !fields)
      throw fault(line, `the position ${i + 1}, a residue, a state and three scores`);
    return {
      residue: fields[2],
      state: fields[3],
      score: Number(fields[4 + 'CHE'.indexOf(fields[3])]),
    };
  });
  return {
    residues: rows.map(({ residue }) => residue).join(''),
    tracks: {
      'psipred.ss': rows.map(({ state }) => state).join(''),
      'psipred.confidence': rows.map(({ score }) => score),
    },
  };
}

function readHorizontal(lines: readonly Line[]): Prediction {
  const stray = lines.find(({ text }) => !HORIZONTAL.test(text));
  if (stray) throw fault(stray, 'a line Conf:, Pred: or AA:, or the positions');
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
  const parts: Line[][] = [[]];
  for (const line of filledLines(text)) {
    if (TITLE.test(line.text)) parts.push([]);
    else parts[parts.length - 1].push(line);
  }
  const filled = parts.filter((lines) => lines.length);
  if (!filled.length)
    throw new InputError('This PSIPRED output lists no residues.', 'Give the whole file.', {
      line: 1,
    });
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
  mediaType: 'text/plain',
  reader: {
    sniff: (head) =>
      TITLE.test(head) || /^Conf: \d+\s+Pred: /.test(head) || VERTICAL.test(head.split('\n')[0]),
    read,
  },
};
