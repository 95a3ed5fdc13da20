/** One sequence's lanes under a ruler, at any scale. */
import { getRange, type Sequence } from '../../model/sequence';
import { pickFontSize, paintBlock, paintRuler } from '../alignment/paintLines';
import { paintNumbers, paintStates, paintTorsions } from '../tracks/paintTracks';
import type { Colouring } from '../alignment/schemes';
import { describeExtent, PRINT_CELL } from '../alignment/sheet';
import { measureStrip, type Extent, type Strip } from '../tracks/strip';
import type { Palette } from '../palette';
import type { Surface } from '../surface';
import { widest } from '../text';
import { averageKnown } from '../tracks/confidence';
import type { Lane } from './lanes';
import { paintRegions, paintSecondary, paintTopology, sideLevels } from '../tracks/shapes';

export interface Chart {
  sequence: Sequence;
  lanes: readonly Lane[];
  colouring: Colouring;
}

const FONT = 11;
const SMALL_FONT = 9;
const RULER = 22;
const LANES_TOP = RULER + PRINT_CELL.height + 4;
const PAINTERS = { secondary: paintSecondary, topology: paintTopology, regions: paintRegions };

export function chartHeight({ lanes }: Chart): number {
  return lanes.reduce((sum, { height }) => sum + height, LANES_TOP + 10);
}

/** Room for the names of tracks, and for the words beside a topology. */
export function labelWidth(names: readonly string[]): number {
  return Math.max(widest(names, FONT), 50) + 34;
}

export function paintLabels(
  surface: Surface,
  palette: Palette,
  { lanes }: Chart,
  width: number,
): void {
  const small = { size: SMALL_FONT, fill: palette.muted };
  for (const { name, style, extent, top, height } of lanes) {
    const middle = LANES_TOP + top + height / 2;
    surface.text(name, 0, middle - (extent ? 5 : 0), { size: FONT, fill: palette.ink });
    if (extent) surface.text(describeExtent(extent), 0, middle + 7, small);
    if (style !== 'topology') continue;
    const [outside, inside] = sideLevels(height).map((level) => LANES_TOP + top + level);
    surface.text('out', width - 8, outside, { ...small, anchor: 'end' });
    surface.text('in', width - 8, inside, { ...small, anchor: 'end' });
  }
}

/** Below a unit to the residue, each bar is the mean of several. */
function paintMeans(
  surface: Surface,
  palette: Palette,
  values: readonly number[],
  extent: Extent,
  strip: Strip,
): void {
  const step = Math.ceil(1 / strip.pitch);
  const from = Math.floor(strip.from / step);
  const means = Array.from({ length: Math.ceil(strip.to / step) - from }, (_, k) =>
    averageKnown(values, (from + k) * step, (from + k + 1) * step),
  );
  const x = strip.x + (from * step - strip.from) * strip.pitch;
  const bars = { ...strip, from: 0, to: means.length, x, pitch: step * strip.pitch };
  paintNumbers(surface, palette, means, extent, bars);
}

/** Residues `from` (included) to `to` (excluded), the first of them at `x`. */
export function paintChart(
  surface: Surface,
  palette: Palette,
  { sequence, lanes, colouring }: Chart,
  stretch: Pick<Strip, 'from' | 'to' | 'x' | 'pitch'>,
): void {
  const cell = { width: stretch.pitch, height: PRINT_CELL.height };
  const strip = { ...stretch, y: RULER, height: cell.height, font: pickFontSize(cell) };
  paintRuler(surface, palette, { ...strip, cell }, getRange(sequence).first);
  if (strip.font) {
    const lines = [{ label: '', row: 0, top: 0, height: 1, values: () => sequence.residues }];
    paintBlock(surface, palette, { ...stretch, lines, y: RULER, cell, colouring });
  } else surface.rect(strip.x, RULER + 4, measureStrip(strip), 6, palette.faint);
  for (const lane of lanes) {
    const { name, style, values, confidence } = lane;
    const own = { ...strip, y: LANES_TOP + lane.top, height: lane.height };
    if (typeof values !== 'string') {
      if (lane.extent) paintMeans(surface, palette, values, lane.extent, own);
      else paintTorsions(surface, values, own);
    } else if (style === 'letters' || style === 'numbers')
      paintStates(surface, palette, name, { letters: values, confidence }, own);
    else PAINTERS[style](surface, palette, { letters: values, confidence }, own);
  }
}
