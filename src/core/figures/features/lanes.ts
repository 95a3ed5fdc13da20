import type { Sequence, Track } from '../../model/sequence';
import { trackExtents } from '../alignment/sheet';
import type { Extent } from '../tracks/strip';
import { getSuffix, isTorsion } from '../states';
import { findConfidence, isShade } from '../tracks/confidence';

/** How a track is drawn. */
export type Style = keyof typeof HEIGHTS;

export interface Lane {
  name: string;
  style: Style;
  values: Track;
  confidence?: number[];
  extent?: Extent;
  /** From the top of the first lane, in units. */
  top: number;
  height: number;
}

/** From the top down. */
const HEIGHTS = { secondary: 20, topology: 50, regions: 16, letters: 16, numbers: 32 };
const ORDER = Object.keys(HEIGHTS);

function pickStyle(name: string, track: Track): Style {
  if (typeof track !== 'string') return 'numbers';
  const ending = getSuffix(name);
  if (ending === 'ss' && /^[HEC .-]*$/.test(track)) return 'secondary';
  if (ending === 'topology' && /^[MBSIO .-]*$/.test(track)) return 'topology';
  const marks = ending === 'mm' ? /^[MB -]*$/ : ending === 'signal' ? /^[S -]*$/ : /^[X -]*$/;
  return marks.test(track) ? 'regions' : 'letters';
}

/** A lane for each track, with like beside like. */
export function buildLanes({ tracks = {} }: Sequence): Lane[] {
  const extents = trackExtents([tracks]);
  let bottom = 0;
  return Object.entries(tracks)
    .filter(([name]) => !isShade(tracks, name))
    .map(([name, values]) => ({ name, values, style: pickStyle(name, values) }))
    .sort((a, b) => ORDER.indexOf(a.style) - ORDER.indexOf(b.style))
    .map((lane) => {
      const [top, height] = [bottom, isTorsion(lane.name) ? HEIGHTS.letters : HEIGHTS[lane.style]];
      bottom += height;
      const confidence = findConfidence(tracks, lane.name);
      return { ...lane, confidence, extent: extents.get(lane.name), top, height };
    });
}
