/** Helices, strands and membrane topologies, shaded by confidence, at any scale. */
import type { Palette } from '../palette';
import { HELIX, REGIONS, STRAND } from '../states';
import { outline, point, segment, type Surface } from '../surface';
import { meanConfidence, shade } from './confidence';
import { cutStrip, measureStrip, runsIn, type Piece, type Strip } from './strip';

export interface Calls {
  /** A space is a gap in an alignment. */
  letters: string;
  confidence?: readonly number[];
}

type Paint = (surface: Surface, palette: Palette, calls: Calls, strip: Strip) => void;

type Run = Piece & { letter: string };
type PaintRun = (surface: Surface, palette: Palette, calls: Calls, run: Run, strip: Strip) => void;

/** Narrower cells are shaded together. */
const NARROWEST = 3;

/** A run in pieces of one shade each. */
function shadedPieces(
  palette: Palette,
  colour: string,
  { confidence }: Calls,
  run: Piece,
  strip: Strip,
): (Piece & { fill: string })[] {
  const step = Math.ceil(NARROWEST / strip.pitch);
  const pieces: (Piece & { fill: string })[] = [];
  for (let from = run.from; from < run.to; from += step) {
    const to = Math.min(run.to, from + step);
    const fill = shade(palette, colour, meanConfidence(confidence, from, to));
    const start = pieces.at(-1)?.fill === fill ? (pieces.pop() as Piece).from : from;
    pieces.push({ ...cutStrip(start, to, strip), fill });
  }
  return pieces;
}

function polygon(corners: readonly (readonly [number, number])[]): string {
  return `M${corners.map(([x, y]) => point(x, y)).join('L')}z`;
}

/** A ribbon with a turn to about 3.6 residues, whose back is darker. */
const paintHelix: PaintRun = (surface, palette, calls, run, strip) => {
  const [top, bottom] = [strip.y + 0.16 * strip.height, strip.y + 0.84 * strip.height];
  const width = run.right - run.left;
  const colour = palette.series[HELIX.hue];
  const colourAt = (x: number): string => {
    const at = Math.floor(run.from + (x - run.left) / strip.pitch);
    const to = Math.min(run.to, at + Math.ceil(NARROWEST / strip.pitch));
    return shade(palette, colour, meanConfidence(calls.confidence, at, to));
  };
  if (width < 8) {
    surface.rect(run.left, top, width, bottom - top, colourAt(run.left + width / 2));
    return;
  }
  const bands = Math.max(2, Math.round(width / Math.max(4, Math.min(1.8 * strip.pitch, 11)) - 1));
  const step = width / (bands + 1);
  for (const front of [false, true]) {
    for (let band = front ? 0 : 1; band < bands; band += 2) {
      const x = run.left + band * step;
      const [start, end] = front ? [bottom, top] : [top, bottom];
      const ribbon = polygon([
        [x, start],
        [x + step, start],
        [x + 2 * step, end],
        [x + step, end],
      ]);
      surface.path(ribbon, { fill: colourAt(x + step), stroke: colour, width: 0.5 });
    }
  }
};

const paintStrand: PaintRun = (surface, palette, calls, run, strip) => {
  const middle = strip.y + strip.height / 2;
  const [body, barb] = [0.19 * strip.height, 0.4 * strip.height];
  const colour = palette.series[STRAND.hue];
  // A strand that goes on past a gap or into the next block has no head here.
  let next = run.to;
  while (calls.letters[next] === ' ') next++;
  const headed = calls.letters[next] !== 'E';
  const neck = headed
    ? Math.max(run.left, run.right - Math.max(5, Math.min(strip.pitch, 11)))
    : run.right;
  const pieces = shadedPieces(palette, colour, calls, run, strip);
  for (const { left, right, fill } of pieces) {
    if (left < neck)
      surface.rect(left, middle - body, Math.min(right, neck) - left, 2 * body, fill);
  }
  const head = [
    [neck, middle - barb],
    [run.right, middle],
    [neck, middle + barb],
  ] as const;
  if (headed) surface.path(polygon(head), { fill: pieces[pieces.length - 1].fill });
  const edge = polygon([
    [run.left, middle - body],
    [neck, middle - body],
    ...(headed ? head : []),
    [neck, middle + body],
    [run.left, middle + body],
  ]);
  if (run.right - run.left >= NARROWEST) surface.path(edge, { stroke: colour, width: 0.5 });
};

/** Helices as ribbons, strands as arrows, coil as a line. */
export const paintSecondary: Paint = (surface, palette, calls, strip) => {
  for (const run of runsIn(calls.letters, strip)) {
    if (run.letter === 'H') paintHelix(surface, palette, calls, run, strip);
    else if (run.letter === 'E') paintStrand(surface, palette, calls, run, strip);
    else if (run.letter === 'C') {
      for (const { left, right, fill } of shadedPieces(palette, palette.muted, calls, run, strip)) {
        surface.rect(left, strip.y + strip.height / 2 - 0.75, right - left, 1.5, fill);
      }
    }
  }
};

const paintBar: PaintRun = (surface, palette, calls, run, strip) => {
  const { y, height } = strip;
  const colour = palette.series[REGIONS[run.letter as keyof typeof REGIONS].hue];
  for (const { left, right, fill } of shadedPieces(palette, colour, calls, run, strip)) {
    surface.rect(left, y, right - left, height, fill);
  }
  // The outline keeps the shortest region in sight at any scale.
  const edge = outline({ x: run.left, y, width: run.right - run.left, height });
  surface.path(edge, { stroke: colour, width: 0.6 });
};

/** Bars on a thin line. */
export const paintRegions: Paint = (surface, palette, calls, strip) => {
  surface.rect(strip.x, strip.y + strip.height / 2 - 0.5, measureStrip(strip), 1, palette.grid);
  const bar = { ...strip, y: strip.y + 3.5, height: strip.height - 7 };
  for (const run of runsIn(calls.letters, strip))
    if (run.letter in REGIONS) paintBar(surface, palette, calls, run, bar);
};

/** Where the chain runs outside and inside, from the top of its lane. */
export const sideLevels = (height: number): [outside: number, inside: number] => [8, height - 8];

/** The chain above, through and below a membrane. */
export const paintTopology: Paint = (surface, palette, calls, strip) => {
  const [outside, inside] = sideLevels(strip.height).map((level) => strip.y + level);
  const crossing = { ...strip, y: outside + 4, height: inside - outside - 8 };
  const levels: Record<string, number> = { O: outside, I: inside };
  surface.rect(strip.x, outside + 8, measureStrip(strip), inside - outside - 16, palette.grid);
  for (const run of runsIn(calls.letters, strip)) {
    if (run.letter in levels) {
      for (const { left, right, fill } of shadedPieces(palette, palette.ink, calls, run, strip)) {
        surface.rect(left, levels[run.letter] - 1, right - left, 2, fill);
      }
    } else if (run.letter === 'S')
      paintBar(surface, palette, calls, run, { ...strip, y: outside - 4.5, height: 9 });
    else if (run.letter in REGIONS) {
      paintBar(surface, palette, calls, run, crossing);
      const joints = [
        [run.left, calls.letters[run.from - 1]],
        [run.right, calls.letters[run.to]],
      ] as const;
      const stubs = joints.map(([x, side]) =>
        side in levels ? segment(x, levels[side], x, levels[side] + (side === 'O' ? 4 : -4)) : '',
      );
      surface.path(stubs.join(''), { stroke: palette.muted, width: 1.5 });
    }
  }
};
