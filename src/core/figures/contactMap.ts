import { scaleLinear } from 'd3-scale';
import { findRuns } from '../methods/predict/runs';
import type { Cell, Table } from '../model/data';
import { swatchLegend } from './legend';
import type { Palette } from './palette';
import type { Settings } from './settings';
import { indented, stack } from './stack';
import { outline, segment, type Drawing, type Surface } from './surface';
import { textWidth } from './text';

/** The figure reads a table with these columns. */
export const CONTACT_COLUMNS = [
  ...['chain1', 'position1', 'residue1', 'number1', 'atom1'],
  ...['chain2', 'position2', 'residue2', 'number2', 'atom2'],
  'distance',
];
const [FIRST, SECOND, DISTANCE] = [0, 5, 10];

/** A chain's stretch of both axes, in residues. */
interface Stretch {
  id: string;
  first: number;
  length: number;
  offset: number;
  marks: string;
}

const SIDE = 600;
const [LEFT, TOP, MARGIN] = [62, 14, 28];
const FONT = 11;
const TICK_ROOM = 44;

const COLOURS = {
  'within a chain': ({ series }: Palette) => series[0],
  'between chains': ({ series }: Palette) => series[1],
};

interface Layout {
  stretches: Stretch[];
  /** Units to a residue, and to a square of the map, which holds several where they are small. */
  pitch: number;
  square: number;
  /** The closest contact in each square, under the key `row * SIDE + column`. */
  squares: Map<number, Cell[]>;
}

function layOutMap({ rows }: Table, { chains }: Settings<'contacts'>): Layout {
  let total = 0;
  const stretches = chains.split('\n').map((line): Stretch => {
    const [id, first, marks] = line.split('\t');
    const { length } = marks;
    return { id, first: Number(first), length, offset: (total += length) - length, marks };
  });
  const byId = new Map<Cell, Stretch>(stretches.map((stretch) => [stretch.id, stretch]));
  const residues = Math.ceil(total / (SIDE / 1.5));
  const squares = new Map<number, Cell[]>();
  for (const row of rows) {
    const [a, b] = [FIRST, SECOND].map((at) => {
      const stretch = byId.get(row[at]);
      return stretch ? stretch.offset + Number(row[at + 1]) - stretch.first : NaN;
    });
    if (Number.isNaN(a + b)) continue;
    const [i, j] = [Math.floor(a / residues), Math.floor(b / residues)];
    for (const key of [i * SIDE + j, j * SIDE + i]) {
      if (row[DISTANCE] < (squares.get(key)?.[DISTANCE] ?? Infinity)) squares.set(key, row);
    }
  }
  return { stretches, pitch: SIDE / total, square: (residues * SIDE) / total, squares };
}

function paintAxes(surface: Surface, palette: Palette, { stretches, pitch }: Layout): void {
  const [right, bottom] = [LEFT + SIDE, TOP + SIDE];
  const style = { size: FONT, fill: palette.ink, anchor: 'middle' } as const;
  let [axes, borders] = [outline({ x: LEFT, y: TOP, width: SIDE, height: SIDE }), ''];
  for (const { id, first, length, offset } of stretches) {
    const [start, span] = [offset * pitch, length * pitch];
    borders += segment(LEFT + start, TOP, LEFT + start, bottom);
    borders += segment(LEFT, TOP + start, right, TOP + start);
    const scale = scaleLinear([first - 0.5, first + length - 0.5], [start, start + span]);
    const ticks = span < TICK_ROOM ? [] : scale.ticks(span / TICK_ROOM / 1.5);
    for (const tick of ticks.filter(Number.isInteger)) {
      const at = scale(tick);
      axes += segment(LEFT + at, bottom, LEFT + at, bottom + 4);
      axes += segment(LEFT - 4, TOP + at, LEFT, TOP + at);
      surface.text(String(tick), LEFT + at, bottom + 13, style);
      surface.text(String(tick), LEFT - 7, TOP + at, { ...style, anchor: 'end' });
    }
    // A short chain's name lies across its axis, where it needs only a line's height.
    if (span < FONT - 2) continue;
    const [middle, name] = [start + span / 2, { ...style, bold: true }];
    if (textWidth(id, FONT) + 8 < span) {
      surface.text(id, LEFT + middle, bottom + 31, name);
      surface.text(id, LEFT - 46, TOP + middle, { ...name, angle: -90 });
    } else {
      surface.text(id, LEFT + middle, bottom + 7, { ...name, anchor: 'end', angle: -90 });
      surface.text(id, LEFT - 7, TOP + middle, { ...name, anchor: 'end' });
    }
  }
  surface.path(borders + segment(LEFT, TOP, right, bottom), { stroke: palette.faint, width: 0.6 });
  surface.path(axes, { stroke: palette.ink, width: 1 });
}

/** Bands across the map, so that missing residues do not pass for residues without contacts. */
function paintGaps(surface: Surface, palette: Palette, { stretches, pitch }: Layout): void {
  for (const { marks, offset } of stretches) {
    for (const { from, to } of findRuns(marks, '-')) {
      const [start, span] = [(offset + from) * pitch, (to - from) * pitch];
      surface.rect(LEFT + start, TOP, span, SIDE, palette.grid);
      surface.rect(LEFT, TOP + start, SIDE, span, palette.grid);
    }
  }
}

const classifyContact = (row: readonly Cell[]): keyof typeof COLOURS =>
  row[FIRST] === row[SECOND] ? 'within a chain' : 'between chains';

function describeSquare({ square, squares }: Layout, x: number, y: number): string | undefined {
  if (x < 0 || x >= SIDE) return undefined;
  const row = squares.get(Math.floor(y / square) * SIDE + Math.floor(x / square));
  if (!row) return undefined;
  const ends = [FIRST, SECOND].map((at) => [row[at], ...row.slice(at + 2, at + 5)].join(' '));
  return `${ends.join(' – ')} · ${row[DISTANCE]} Å`;
}

export function contactMapDrawing(table: Table, settings: Settings<'contacts'>): Drawing {
  const layout = layOutMap(table, settings);
  const { square, squares, stretches } = layout;
  const title = `Contact map of ${settings.name}`;
  const map: Drawing = {
    title,
    width: LEFT + SIDE + MARGIN,
    height: TOP + SIDE + 50,
    paint(surface, palette) {
      paintGaps(surface, palette, layout);
      const paths = { 'within a chain': '', 'between chains': '' };
      for (const [key, row] of squares) {
        const [x, y] = [(key % SIDE) * square, Math.floor(key / SIDE) * square];
        const [width, height] = [Math.min(square, SIDE - x), Math.min(square, SIDE - y)];
        paths[classifyContact(row)] += outline({ x: LEFT + x, y: TOP + y, width, height });
      }
      for (const kind of ['within a chain', 'between chains'] as const) {
        if (paths[kind]) surface.path(paths[kind], { fill: COLOURS[kind](palette) });
      }
      paintAxes(surface, palette, layout);
    },
  };
  const swatches = Object.entries(COLOURS)
    .slice(0, stretches.length)
    .map(([kind, colour]) => ({ label: `contact ${kind}`, colour }));
  if (stretches.some(({ marks }) => marks.includes('-'))) {
    swatches.push({ label: 'no coordinates', colour: ({ grid }) => grid });
  }
  const legend = swatchLegend('', swatches, SIDE);
  const residues = Math.round(square / layout.pitch);
  const pooled = residues > 1 ? ` Each square covers ${residues} by ${residues} residues.` : '';
  const caption = `${settings.caption} The axes give positions in the sequence.${pooled}`;
  return {
    ...stack(title, [map, indented(legend, LEFT)], caption),
    describe: (x, y) => describeSquare(layout, x - LEFT, y - TOP),
  };
}
