import type { Settings } from '../../figures/settings';
import { matrixNamed } from '../../methods/scoring/matrices';
import type { MatrixName } from '../../methods/scoring/matrixNames';
import { similarWindows } from '../../methods/search/dots';
import type { RunContext } from '../../model/context';
import type { Sequences } from '../../model/data';
import { InputError } from '../../model/errors';
import { requireByName } from '../../model/lookup';
import type { ToolResult } from '../../model/output';
import { encode } from '../../model/residues';
import { getRange } from '../../model/sequence';
import { count } from '../../model/words';

interface Options {
  x?: string;
  y?: string;
  window: number;
  threshold: number;
  matrix: MatrixName;
  format: string;
}

const MOST_LINES = 200_000;

export function runDotplot(input: Sequences, options: Options, context: RunContext): ToolResult {
  const { sequences } = input;
  const { window, threshold, matrix, format } = options;
  const names = sequences.map(({ id }) => id);
  const across = sequences[options.x ? requireByName(names, options.x, '-x', context.warn) : 0];
  const down =
    sequences[options.y ? requireByName(names, options.y, '-y', context.warn) : 1] ?? across;
  if (sequences.length > 2 && !options.y) {
    context.warn(
      `Only ${across.id} and ${down.id} are compared. To compare others, use -x and -y.`,
    );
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
        `The plot would have more than ${count(MOST_LINES, 'line')}, which is too many to read.`,
        'Raise -threshold.',
      );
    }
  }
  const rule = `windows of ${window} that score at least ${threshold} with ${matrix}`;
  const settings: Settings<'dotplot'> = {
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
