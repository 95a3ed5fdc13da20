import { countDepth } from '../../methods/search/queryCoverage';
import type { Hit } from '../../model/hits';
import { swatchLegend } from '../legend';
import { mix, type Palette } from '../palette';
import { makeScale } from '../plot/axis';
import { point, segment, type Drawing } from '../surface';

/** Classes of E-value, best first, each with its share of the accent colour. */
export const GRADES = [
  { label: '≤ 1e-50', most: 1e-50, strength: 1 },
  { label: '≤ 1e-10', most: 1e-10, strength: 0.66 },
  { label: '≤ 0.001', most: 0.001, strength: 0.36 },
  { label: '> 0.001', most: Infinity, strength: 0 },
];

export const gradeHit = ({ evalue }: Hit): number =>
  GRADES.findIndex(({ most }) => !(evalue > most));

export function gradeColour(grade: number, palette: Palette): string {
  const { strength } = GRADES[grade];
  return strength ? mix(palette.paper, palette.accent, strength) : palette.faint;
}

export function gradeLegend(room: number): Drawing {
  const swatches = GRADES.map(({ label }, grade) => ({
    label,
    colour: (palette: Palette) => gradeColour(grade, palette),
  }));
  return swatchLegend('E-value', swatches, room);
}

/** For each grade, how many hits of that grade or a better one cover each position. */
export function countDepths(hits: readonly Hit[], length: number): Int32Array[] {
  const upTo = (grade: number): Hit[] => hits.filter((hit) => gradeHit(hit) <= grade);
  return GRADES.map((_, grade) => countDepth(upTo(grade), length));
}

const TOP = 8;
const PLOT_HEIGHT = 56;
const FONT = 11;

/** The number of hits along the query, over its ruler, which runs from `left` for `width`. */
export function coverageDrawing(
  depths: readonly Int32Array[],
  left: number,
  width: number,
): Drawing {
  const { length } = depths[0];
  const deepest = depths[depths.length - 1].reduce((most, depth) => Math.max(most, depth), 1);
  const base = TOP + PLOT_HEIGHT;
  const toX = (position: number): number => left + (width * position) / length;
  const areas = depths.map((depth) => {
    let path = `M${point(left, base)}`;
    depth.forEach((hits, i) => {
      const before = depth[i - 1] ?? 0;
      const corner = (level: number): string =>
        `L${point(toX(i), base - (PLOT_HEIGHT * level) / deepest)}`;
      if (hits !== before) path += corner(before) + corner(hits);
    });
    return `${path}H${left + width}V${base}z`;
  });
  const { ticks } = makeScale({ label: '', range: [0, length] }, [[1, length]], width / 70);
  const inner = ticks
    .map(({ value }) => value)
    .filter((value) => toX(value) > left + 24 && toX(value) < left + width - 30);
  return {
    title: 'Hits along the query',
    width: left + width + 16,
    height: base + 22,
    paint(surface, palette) {
      const style = { size: FONT, fill: palette.muted };
      surface.path(segment(left, TOP, left + width, TOP), { stroke: palette.grid });
      for (let grade = areas.length - 1; grade >= 0; grade--)
        surface.path(areas[grade], { fill: gradeColour(grade, palette) });
      surface.text(String(deepest), left - 6, TOP, { ...style, anchor: 'end' });
      surface.text('hits', left - 6, TOP + PLOT_HEIGHT / 2, { ...style, anchor: 'end' });
      surface.path(segment(left, base, left + width, base), { stroke: palette.muted });
      for (const position of new Set([1, ...inner, length])) {
        const x = toX(position - 0.5);
        surface.path(segment(x, base, x, base + 4), { stroke: palette.muted });
        surface.text(String(position), x, base + 13, { ...style, anchor: 'middle' });
      }
    },
  };
}
