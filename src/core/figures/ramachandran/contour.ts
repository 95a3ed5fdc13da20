import { GRID, type RamachandranMap } from '../../methods/structure/ramachandran';
import { outline, point, type Box } from '../surface';

/** A cell's corners, anticlockwise. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The part of a square plot where a map reaches `level`, as path data: marching squares. */
export function regionPath(map: RamachandranMap, level: number, box: Box): string {
  const cell = box.width / GRID;
  const cellX = (i: number): number => box.x + i * cell;
  const cellY = (j: number): number => box.y + (GRID - j) * cell;
  const parts: string[] = [];
  for (let j = 0; j < GRID; j++) {
    for (let i = 0, full = 0; i <= GRID; i++) {
      const heights = CORNERS.map(([x, y]) => (i < GRID ? map.node(i + x, j + y) - level : -1));
      if (heights.every((height) => height >= 0)) {
        full++;
        continue;
      }
      if (full) {
        parts.push(
          outline({ x: cellX(i - full), y: cellY(j + 1), width: full * cell, height: cell }),
        );
      }
      full = 0;
      if (heights.every((height) => height < 0)) continue;
      const corners = CORNERS.flatMap(([x, y], k) => {
        const [here, next, [toX, toY]] = [heights[k], heights[(k + 1) % 4], CORNERS[(k + 1) % 4]];
        const shares = [
          ...(here >= 0 ? [0] : []),
          ...(here >= 0 !== next >= 0 ? [here / (here - next)] : []),
        ];
        return shares.map((t) => point(cellX(i + x + t * (toX - x)), cellY(j + y + t * (toY - y))));
      });
      parts.push(`M${corners.join('L')}z`);
    }
  }
  return parts.join('');
}
