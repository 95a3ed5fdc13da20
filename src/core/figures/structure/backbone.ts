/** A scene without WebGL: each chain as a band that passes over and under, and ligands as lines. */
import { add, cross, pointAt, scale, type Vector } from '../../methods/structure/vector';
import { sumBy } from '../../model/collections';
import { findExtent } from '../extent';
import { mix } from '../palette';
import { disc, point, segment, type Drawing } from '../surface';
import type { Scene } from './scene';

/** A unit quaternion: x, y, z, w. */
export type Rotation = readonly number[];

/** In ångströms. */
const WIDTHS = { H: 1.5, E: 1.5, C: 0.6, nucleotide: 1.5, bond: 0.4, lone: 0.7 };
const OUTLINE = 0.22;
const MARGIN = 3;
/** Units to the ångström, so that a peptide does not fill the page. */
const LARGEST_SCALE = 22;
const TALLEST = 0.75;
/** The share of paper in what lies furthest back. */
const HAZE = 0.4;

interface Piece {
  /** A lone atom, a bond, or a curve with its control point in the middle. */
  points: Vector[];
  width: number;
  colour: string;
}

function turned(v: Vector, [x, y, z, w]: Rotation): Vector {
  const twice = scale(cross([x, y, z], v), 2);
  return add(add(v, scale(twice, w)), cross([x, y, z], twice));
}

const between = (a: Vector, b: Vector): Vector => scale(add(a, b), 0.5);

function cutBackbone(
  { residues, atoms }: Scene,
  colours: readonly string[],
  turn: Rotation,
): Piece[] {
  const at = (atom: number): Vector => turned(pointAt(atoms.xyz, atom), turn);
  const pieces: Piece[] = [];
  const small = new Map<number, string>();
  residues.forEach(({ type, guide, linked, ss, from, to }, i) => {
    const colour = colours[i];
    if (type === 'ligand' || type === 'water') {
      for (let atom = from; atom < to; atom++) small.set(atom, colour);
    }
    if (guide < 0) return;
    const here = at(guide);
    const start = linked ? between(at(residues[i - 1].guide), here) : here;
    const end = residues[i + 1]?.linked ? between(here, at(residues[i + 1].guide)) : here;
    const points = start === end ? [here] : [start, here, end];
    pieces.push({ points, width: WIDTHS[type === 'amino' ? ss : 'nucleotide'], colour });
  });
  const lone = new Map(small);
  for (let k = 0; k < atoms.bonds.length; k += 2) {
    const ends = atoms.bonds.slice(k, k + 2);
    const colour = small.get(ends[0]) ?? small.get(ends[1]);
    if (!colour) continue;
    pieces.push({ points: ends.map(at), width: WIDTHS.bond, colour });
    for (const atom of ends) lone.delete(atom);
  }
  for (const [atom, colour] of lone)
    pieces.push({ points: [at(atom)], width: WIDTHS.lone, colour });
  return pieces;
}

const getDepth = ({ points }: Piece): number => sumBy(points, ([, , z]) => z) / points.length;

export function backboneDrawing(
  scene: Scene,
  colours: readonly string[],
  width: number,
  turn: Rotation = [0, 0, 0, 1],
): Drawing {
  const pieces = cutBackbone(scene, colours, turn).sort((a, b) => getDepth(a) - getDepth(b));
  const [[left, right], [bottom, top], [back, front]] = [0, 1, 2].map((axis) =>
    findExtent([pieces.flatMap(({ points }) => points.map((each) => each[axis]))]),
  );
  const [across, down] = [right - left + 2 * MARGIN, top - bottom + 2 * MARGIN];
  const size = Math.min(LARGEST_SCALE, width / across, (TALLEST * width) / down);
  const placed = ([x, y]: Vector): [number, number] => [
    width / 2 + (x - (left + right) / 2) * size,
    (top + MARGIN - y) * size,
  ];
  return {
    title: scene.title,
    width,
    height: down * size,
    paint(surface, palette) {
      for (const piece of pieces) {
        const haze = (HAZE * (front - getDepth(piece))) / (front - back);
        const [colour, edge] = [piece.colour, mix(piece.colour, '#000000', 0.6)].map((each) =>
          mix(each, palette.paper, haze),
        );
        const [a, b, c] = piece.points.map(placed);
        const [thickness, outline] = [piece.width * size, OUTLINE * size];
        if (!b) {
          surface.path(disc(...a, thickness), { fill: colour, stroke: edge, width: outline / 2 });
          continue;
        }
        const path = c ? `M${point(...a)}Q${point(...b)} ${point(...c)}` : segment(...a, ...b);
        surface.path(path, { stroke: edge, width: thickness + outline });
        surface.path(path, { stroke: colour, width: thickness });
      }
    },
  };
}
