export type Point = readonly [x: number, y: number];

export function along([x, y]: Point, angle: number, distance: number): Point {
  return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
}

/** Points from `start` on, close enough together that their discs cover the line between them. */
export function beads(start: Point, angle: number, length: number, radius: number): Point[] {
  const steps = Math.max(1, Math.ceil(length / radius));
  return Array.from({ length: steps + 1 }, (_, i) => along(start, angle, (i * length) / steps));
}

/** No disc has a larger diameter than a cell, so only neighbouring cells can hold one that touches. */
const CELL = 12;
/** Small, so that keys stay integers. Far cells that share a key cost only a needless comparison. */
const COLUMN = 8191;
const NEIGHBOURS = [0, -COLUMN, COLUMN].flatMap((across) => [across, across - 1, across + 1]);

const findCell = ([x, y]: Point): number => Math.floor(x / CELL) * COLUMN + Math.floor(y / CELL);

/** The room that lines and text at any angle have taken, as discs. */
export class Crowding {
  /** Three numbers to a disc: its centre and its radius. */
  private readonly cells = new Map<number, number[]>();

  take(centres: readonly Point[], radius: number): void {
    for (const centre of centres) {
      const discs = this.cells.get(findCell(centre));
      if (discs) discs.push(...centre, radius);
      else this.cells.set(findCell(centre), [...centre, radius]);
    }
  }

  isTaken(place: Point, radius: number): boolean {
    const cell = findCell(place);
    for (const offset of NEIGHBOURS) {
      const discs = this.cells.get(cell + offset);
      for (let i = 0; discs && i < discs.length; i += 3) {
        const squared = (discs[i] - place[0]) ** 2 + (discs[i + 1] - place[1]) ** 2;
        if (squared < (radius + discs[i + 2]) ** 2) return true;
      }
    }
    return false;
  }
}
