import type { Progress } from '../../model/context';
import { triangleIndex, copyTriangle, type Triangle } from './triangle';

/** A detour is tried through this many of the nearest neighbours of each end. */
const NEIGHBOURS = 16;

function nearestNeighbours({ size, values }: Triangle, i: number): number[] {
  const nearest: number[] = [];
  let farthest = Infinity;
  for (let k = 0; k < size; k++) {
    if (k === i) continue;
    const distance = values[triangleIndex(i, k)];
    if (!(distance < farthest)) continue;
    const place = nearest.findLastIndex((other) => values[triangleIndex(i, other)] <= distance) + 1;
    nearest.splice(place, 0, k);
    if (nearest.length > NEIGHBOURS) nearest.pop();
    if (nearest.length === NEIGHBOURS) farthest = values[triangleIndex(i, nearest[NEIGHBOURS - 1])];
  }
  return nearest;
}

function shortestDetour({ values }: Triangle, i: number, j: number, through: number[]): number {
  let shortest = Infinity;
  for (const k of through) {
    if (k === i || k === j) continue;
    const detour = values[triangleIndex(i, k)] + values[triangleIndex(k, j)];
    if (detour < shortest) shortest = detour;
  }
  return shortest;
}

/** Estimates what it can from the distances known before the round. Gives the number left. */
function fillRound(
  known: Triangle,
  filled: Triangle,
  thorough: boolean,
  progress: Progress,
): number {
  const everyone = Array.from({ length: known.size }, (_, k) => k);
  const neighbours: number[][] = [];
  const near = (i: number): number[] => (neighbours[i] ??= nearestNeighbours(known, i));
  let left = 0;
  for (let i = 1, cell = 0; i < known.size; i++) {
    progress(cell / known.values.length);
    for (let j = 0; j < i; j++, cell++) {
      if (known.values[cell] < Infinity) continue;
      const detour = thorough
        ? shortestDetour(known, i, j, everyone)
        : Math.min(shortestDetour(known, i, j, near(i)), shortestDetour(known, i, j, near(j)));
      if (detour < Infinity) filled.values[cell] = detour;
      else left++;
    }
  }
  return left;
}

function countUnmeasured({ values }: Triangle): number {
  let unmeasured = 0;
  for (let cell = 0; cell < values.length; cell++) if (!(values[cell] < Infinity)) unmeasured++;
  return unmeasured;
}

/**
 * Gives each pair without a finite distance the shortest detour through a third sequence. On a tree
 * that is an upper bound, and it is close when the third is a near relative of either. Pairs that no
 * chain of sequences links get `fallback`, and their number is returned. The input is left as it is.
 */
export function fillUnmeasured(
  measured: Triangle,
  fallback: number,
  progress: Progress,
): { filled: Triangle; unlinked: number } {
  let filled = measured;
  let left = countUnmeasured(measured);
  for (let thorough = false; left;) {
    const known = filled;
    const before = left;
    filled = copyTriangle(known);
    left = fillRound(known, filled, thorough, progress);
    if (thorough && left === before) break;
    // Trying every third sequence costs a row for each pair, so it waits until few pairs are left.
    thorough = left === before || left < 50 * known.size;
  }
  const { values } = filled;
  for (let cell = 0; left && cell < values.length; cell++) {
    if (!(values[cell] < Infinity)) values[cell] = fallback;
  }
  return { filled, unlinked: left };
}
