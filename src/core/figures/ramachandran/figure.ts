import {
  RAMACHANDRAN_CLASSES,
  type RamachandranClass,
  type Region,
} from '../../methods/structure/ramachandran';
import { RAMACHANDRAN_MAPS } from '../../methods/structure/ramachandranMaps';
import type { Table } from '../../model/data';
import { count } from '../../model/words';
import { findNearest } from '../extent';
import { swatchLegend, type Swatch } from '../legend';
import { mix, type Palette } from '../palette';
import type { Settings } from '../settings';
import { indented, stack } from '../stack';
import { disc, outline, segment, type Box, type Drawing, type Surface } from '../surface';
import { formatNumber, textWidth } from '../text';
import { regionPath } from './contour';

/** The figure reads these columns of a table. */
export const RAMACHANDRAN_COLUMNS = [
  ...['chain', 'position', 'residue', 'number'],
  ...['class', 'phi', 'psi', 'region'],
];

interface Mark {
  label: string;
  class: RamachandranClass;
  phi: number;
  psi: number;
  region: Region;
}

const SIDE = 300;
const [LEFT, TOP, RIGHT, BELOW] = [58, 30, 16, 44];
const FONT = 11;
const LABEL_FONT = 9;
const TICKS = [-180, -90, 0, 90, 180];
const POINTER_REACH = 12;
const MOST_NAMED = 100;

const SHADES = {
  favoured: ({ paper, accent }: Palette) => mix(paper, accent, 0.36),
  allowed: ({ paper, accent }: Palette) => mix(paper, accent, 0.13),
  outlier: ({ series }: Palette) => series[1],
};

function readMarks({ columns, rows }: Table): Mark[] {
  const indices = RAMACHANDRAN_COLUMNS.map((name) => columns.indexOf(name));
  const several = rows.some((row) => row[indices[0]] !== rows[0][indices[0]]);
  return rows.map((row) => {
    const [chain, , residue, number, own, phi, psi, region] = indices.map((index) => row[index]);
    const label = `${several ? `${chain} ` : ''}${residue} ${number}`;
    return { label, class: own, phi, psi, region } as Mark;
  });
}

function getPanel(name: RamachandranClass): Box {
  const index = RAMACHANDRAN_CLASSES.indexOf(name);
  const [x, y] = [(index % 2) * (LEFT + SIDE + RIGHT), (index >> 1) * (TOP + SIDE + BELOW)];
  return { x: x + LEFT, y: y + TOP, width: SIDE, height: SIDE };
}

function toPoint({ x, y }: Box, phi: number, psi: number): [number, number] {
  return [x + ((phi + 180) / 360) * SIDE, y + ((180 - psi) / 360) * SIDE];
}

function paintFrame(surface: Surface, palette: Palette, box: Box): void {
  const style = { size: FONT, fill: palette.ink };
  const [right, bottom] = [box.x + SIDE, box.y + SIDE];
  const [midX, midY] = toPoint(box, 0, 0);
  const cross = segment(midX, box.y, midX, bottom) + segment(box.x, midY, right, midY);
  surface.path(cross, { stroke: palette.faint, width: 0.6 });
  let axes = outline(box);
  for (const tick of TICKS) {
    const [x, y] = toPoint(box, tick, tick);
    axes += segment(x, bottom, x, bottom + 4) + segment(box.x - 4, y, box.x, y);
    surface.text(formatNumber(tick), x, bottom + 13, { ...style, anchor: 'middle' });
    surface.text(formatNumber(tick), box.x - 7, y, { ...style, anchor: 'end' });
  }
  surface.path(axes, { stroke: palette.ink, width: 1 });
  const title = { size: 12, fill: palette.ink, anchor: 'middle' } as const;
  surface.text('φ (°)', midX, bottom + 31, title);
  surface.text('ψ (°)', box.x - 42, midY, { ...title, angle: -90 });
}

/** An outlier is named on whichever side is clear of dots and of other names. */
function paintOutliers(surface: Surface, palette: Palette, box: Box, marks: readonly Mark[]): void {
  const fill = SHADES.outlier(palette);
  const outliers = marks.filter(({ region }) => region === 'outlier');
  const places = outliers.map(({ phi, psi }) => toPoint(box, phi, psi));
  for (const [x, y] of places) surface.path(disc(x, y, 2.8), { fill });
  if (!outliers.length || outliers.length > MOST_NAMED) return;
  const taken = marks
    .map(({ phi, psi }) => toPoint(box, phi, psi))
    .map(([x, y]) => ({ left: x - 2, right: x + 2, y }));
  outliers.forEach(({ label }, k) => {
    const [x, level] = places[k];
    const width = textWidth(label, LABEL_FONT);
    const y = Math.min(Math.max(level, box.y + 7), box.y + SIDE - 7);
    const isClear = (left: number): boolean =>
      left > box.x &&
      left + width < box.x + SIDE &&
      !taken.some((it) => it.left < left + width && left < it.right && Math.abs(it.y - y) < 9);
    const left = [x + 6, x - 6 - width].find(isClear);
    if (left === undefined) return;
    taken.push({ left, right: left + width, y });
    surface.text(label, left, y, { size: LABEL_FONT, fill });
  });
}

function paintPanel(
  surface: Surface,
  palette: Palette,
  name: RamachandranClass,
  marks: readonly Mark[],
): void {
  const [box, map] = [getPanel(name), RAMACHANDRAN_MAPS[name]];
  for (const region of ['allowed', 'favoured'] as const) {
    surface.path(regionPath(map, map.landscape[region], box), { fill: SHADES[region](palette) });
  }
  paintFrame(surface, palette, box);
  const muted = { size: FONT, fill: palette.muted, anchor: 'end' } as const;
  const title = name[0].toUpperCase() + name.slice(1);
  surface.text(title, box.x, box.y - 11, { size: 12, fill: palette.ink, bold: true });
  surface.text(count(marks.length, 'residue'), box.x + SIDE, box.y - 11, muted);
  // A dot that another would hide is left out, which bounds the size of the picture.
  const radius = marks.length > 2000 ? 0.9 : 1.6;
  const dots = new Map<string, [number, number]>();
  for (const { phi, psi } of marks.filter(({ region }) => region !== 'outlier')) {
    const place = toPoint(box, phi, psi);
    dots.set(String(place.map((value) => Math.round(value * radius))), place);
  }
  for (const [x, y] of dots.values()) surface.path(disc(x, y, radius), { fill: palette.ink });
  paintOutliers(surface, palette, box, marks);
}

function describeNearest(marks: readonly Mark[], x: number, y: number): string | undefined {
  const distances = marks.map((mark) => {
    const [markX, markY] = toPoint(getPanel(mark.class), mark.phi, mark.psi);
    return Math.hypot(markX - x, markY - y);
  });
  const nearest = marks[findNearest(distances, POINTER_REACH)];
  if (!nearest) return undefined;
  const [phi, psi] = [nearest.phi, nearest.psi].map((angle) => formatNumber(angle, 4));
  return `${nearest.label} · φ ${phi}° · ψ ${psi}° · ${nearest.region}`;
}

export function ramachandranDrawing(table: Table, { name }: Settings<'ramachandran'>): Drawing {
  const marks = readMarks(table);
  const title = `Ramachandran plot of ${name}`;
  const panels: Drawing = {
    title,
    width: 2 * (LEFT + SIDE + RIGHT),
    height: 2 * (TOP + SIDE + BELOW),
    paint(surface, palette) {
      for (const own of RAMACHANDRAN_CLASSES) {
        const shown = marks.filter((mark) => mark.class === own);
        paintPanel(surface, palette, own, shown);
      }
    },
  };
  const swatches = Object.entries(SHADES).map(([region, colour]): Swatch => {
    const n = marks.filter((mark) => mark.region === region).length;
    return {
      label: `${region}: ${count(n, 'residue')} (${((100 * n) / marks.length || 0).toFixed(1)}%)`,
      colour,
    };
  });
  const legend = indented(swatchLegend('', swatches, panels.width - LEFT), LEFT);
  const caption =
    'The favoured regions hold 98% of the well-ordered residues of crystal structures at 2 Å or better. With the allowed regions they hold 99.95% of the general class and 99.8% of the others.';
  return {
    ...stack(title, [panels, legend], caption),
    describe: (x, y) => describeNearest(marks, x, y),
  };
}
