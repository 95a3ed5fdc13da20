import {
  alignmentLogo,
  profileLogo,
  sortLetters,
  type Logo,
  type Stack,
} from '../../methods/columns/logo';
import { summariseColumns } from '../../methods/columns/summary';
import type { Alignment } from '../../model/alignment';
import { toBatches } from '../../model/collections';
import type { Profiles } from '../../model/profile';
import { count } from '../../model/words';
import { swatchLegend } from '../legend';
import type { Palette } from '../palette';
import type { Settings } from '../settings';
import { indented, stack } from '../stack';
import { segment, UNITS_PER_MM, type Drawing, type Surface } from '../surface';
import { textWidth } from '../text';
import { glyph } from './glyphs';

const CLASSES: { label: string; residues: string; hue?: number }[] = [
  { label: 'hydrophobic', residues: 'AFILMPVW' },
  { label: 'polar', residues: 'CGSTY', hue: 2 },
  { label: 'amide', residues: 'NQ', hue: 3 },
  { label: 'basic', residues: 'HKR', hue: 0 },
  { label: 'acidic', residues: 'DE', hue: 1 },
];

function letterColour(letter: string, palette: Palette): string {
  const hue = CLASSES.find(({ residues }) => residues.includes(letter))?.hue;
  return hue === undefined ? palette.ink : palette.series[hue];
}

const LEFT = 48;
const RIGHT = 14;
const PITCH = 16;
const TOP = 12;
const TALL = 96;
const LINE = TOP + TALL + 26;
/** A letter lower than this is not visible in print. */
const LOWEST_LETTER = 0.05;

interface LogoLine {
  stacks: readonly Stack[];
  /** The number of its first position. */
  first: number;
  units: Settings<'logo'>['units'];
  /** The value at the top of the axis. */
  most: number;
}

function paintAxes(surface: Surface, palette: Palette, line: LogoLine): void {
  const { stacks, first, units, most } = line;
  const [axis, foot] = [LEFT - 4, TOP + TALL];
  const style = { size: 10, fill: palette.ink };
  let path =
    segment(axis, TOP, axis, foot) +
    segment(LEFT, foot + 2, LEFT + stacks.length * PITCH, foot + 2);
  for (let value = 0; value <= most; value += units === 'bits' ? 1 : 0.5) {
    const y = foot - (value / most) * TALL;
    path += segment(axis - 4, y, axis, y);
    surface.text(String(value), axis - 7, y, { ...style, anchor: 'end' });
  }
  stacks.forEach((_, i) => {
    const x = LEFT + (i + 0.5) * PITCH;
    const numbered = (first + i) % 5 === 0 || (i === 0 && (first % 5 < 4 || first < 100));
    path += segment(x, foot + 2, x, foot + (numbered ? 7 : 4));
    if (numbered) surface.text(String(first + i), x, foot + 15, { ...style, anchor: 'middle' });
  });
  surface.path(path, { stroke: palette.ink, width: 0.8 });
  surface.text(units, 13, TOP + TALL / 2, { ...style, size: 11, anchor: 'middle', angle: -90 });
}

function lineDrawing(line: LogoLine): Drawing {
  return {
    title: `From position ${line.first}`,
    width: LEFT + line.stacks.length * PITCH + RIGHT,
    height: LINE,
    paint(surface, palette) {
      paintAxes(surface, palette, line);
      line.stacks.forEach((each, i) => {
        const whole = ((line.units === 'bits' ? each.bits : 1) / line.most) * TALL;
        const width = (PITCH - 1) * each.occupancy;
        const x = LEFT + (i + 0.5) * PITCH - width / 2;
        let y = TOP + TALL;
        for (const { letter, share } of sortLetters(each)) {
          const height = share * whole;
          y -= height;
          if (height < LOWEST_LETTER) continue;
          const fill = letterColour(letter, palette);
          surface.path(glyph(letter, { x, y, width, height }), { fill });
        }
      });
    },
  };
}

export interface LogoDrawing extends Drawing {
  /** The position under a point, from 1. */
  positionAt(x: number, y: number): number | undefined;
}

export function drawLogo(logo: Logo, settings: Settings<'logo'>): LogoDrawing {
  const { units, first = 1, last } = settings;
  const stacks = logo.stacks.slice(first - 1, last);
  const fitting = Math.floor((settings.width * UNITS_PER_MM - LEFT - RIGHT) / PITCH);
  const rounded = Math.max(5, fitting - (fitting % 5));
  const savesLine = Math.ceil(stacks.length / fitting) < Math.ceil(stacks.length / rounded);
  const wrapped = savesLine ? fitting : rounded;
  const columns = (settings.columns ?? wrapped) || stacks.length || 1;
  const most =
    units === 'bits' ? stacks.reduce((top, { bits }) => Math.max(top, bits), logo.least) : 1;
  const lines = toBatches(stacks, columns).map((some, i) =>
    lineDrawing({ stacks: some, first: first + i * columns, units, most }),
  );
  const swatches = CLASSES.map(({ label, residues }) => ({
    label,
    colour: (palette: Palette) => letterColour(residues[0], palette),
  }));
  const legend = swatchLegend('', swatches, (lines[0]?.width ?? 0) - LEFT - RIGHT);
  const caption = units === 'bits' ? logo.rule : 'A letter’s height is its share of the position.';
  return {
    ...stack(logo.title, [...lines, indented(legend, LEFT)], caption),
    positionAt(x, y) {
      const column = Math.floor((x - LEFT) / PITCH);
      const index = Math.floor(y / LINE) * columns + column;
      return column >= 0 && column < columns && stacks[index] ? first + index : undefined;
    },
  };
}

function heading(title: string): Drawing {
  return {
    title,
    width: LEFT + textWidth(title, 13) + RIGHT,
    height: 30,
    paint: (surface, { ink }) => surface.text(title, LEFT, 20, { size: 12, fill: ink, bold: true }),
  };
}

export function logoDrawing(data: Alignment | Profiles, settings: Settings<'logo'>): Drawing {
  if (data.kind === 'alignment') {
    return drawLogo(alignmentLogo(summariseColumns(data.rows), !settings.uncorrected), settings);
  }
  const chosen = data.profiles[settings.profile ?? -1];
  const logos = (chosen ? [chosen] : data.profiles).map((profile) =>
    drawLogo(profileLogo(profile), settings),
  );
  if (logos.length === 1) return logos[0];
  const parts = logos.flatMap((logo, i) => [heading(data.profiles[i].name), logo]);
  return stack(`Logos of ${count(logos.length, 'profile')}`, parts, logos[0]?.caption);
}
