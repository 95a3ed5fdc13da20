import type { DotplotSettings } from '../../figures/dotplot';
import { matrixNamed } from '../../methods/scoring/matrices';
import type { MatrixName } from '../../methods/scoring/matrixNames';
import { similarWindows } from '../../methods/search/dots';
import type { RunContext } from '../../model/context';
import type { Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import type { ToolResult } from '../../model/output';
import { encode } from '../../model/residues';
import { getRange, type Sequence } from '../../model/sequence';
import { count, list } from '../../model/words';

interface Options {
  x?: string;
  y?: string;
  window: number;
  threshold: number;
  matrix: MatrixName;
  format: string;
}

const MOST_LINES = 200_000;

function pick(sequences: readonly Sequence[], name: string): Sequence {
  const found = sequences.find(({ id }) => id === name) ?? sequences[Number(name) - 1];
  if (found) return found;
  throw new InputError(
    `No sequence has the name or number “${name}”.`,
    `There are ${list(sequences.map(({ id }) => id))}.`,
  );
}

export function runDotplot(input: Sequences, options: Options, context: RunContext): ToolResult {
  const { sequences } = input;
  const { window, threshold, matrix, format } = options;
  const across = options.x ? pick(sequences, options.x) : sequences[0];
  const down = options.y ? pick(sequences, options.y) : (sequences[1] ?? across);
  if (sequences.length > 2 && !options.y) {
    context.warn(`Only ${across.id} and ${down.id} are compared. Choose with -x and -y.`);
  }
  const short = [across, down].find(({ residues }) => residues.length < window);
  if (short) {
    throw new InputError(
      `${short.id} has ${count(short.residues.length, 'residue')}, fewer than the window of ${window}.`,
      'Lower -window and -threshold.',
    );
  }
  const [xRange, yRange] = [getRange(across), getRange(down)];
  const codes = [encode(across.residues), encode(down.residues)];
  const rows: number[][] = [];
  for (const run of similarWindows(codes, matrixNamed(matrix), options, context.progress)) {
    const [x, y] = [xRange.first + run.x, yRange.first + run.y];
    if (rows.push([x, x + run.length - 1, y, y + run.length - 1, run.score]) > MOST_LINES) {
      throw new InputError(
        `The plot would have more than ${count(MOST_LINES, 'line')}, and be solid.`,
        'Raise -threshold.',
      );
    }
  }
  const rule = `windows of ${window} that score at least ${threshold} with ${matrix}`;
  const settings: DotplotSettings = {
    xName: across.id,
    yName: down.id,
    xFirst: xRange.first,
    xLast: xRange.last,
    yFirst: yRange.first,
    yLast: yRange.last,
    caption: `Lines cover the ${rule}.`,
  };
  return {
    value: { kind: 'table', columns: ['x first', 'x last', 'y first', 'y last', 'score'], rows },
    method: `Dot plot (${rule})`,
    notes: rows.length ? [] : ['No window reaches the threshold.'],
    presentation: { type: 'figure', figure: 'dotplot', settings: { ...settings, format } },
  };
}
