import { GAP, ungap } from '../../model/alignment';
import type { AlignedRows } from './path';

export type AnchoredPair = Pick<AlignedRows, 'queryFrom' | 'queryRow' | 'subjectRow'>;

/**
 * Stacks pairwise alignments on their common query, whose row comes first. Residues that face a
 * gap in the query get columns of their own, but are not aligned with each other.
 */
export function stackOnQuery(
  query: string,
  pairs: readonly AnchoredPair[],
  keepInsertions: boolean,
): string[] {
  const whole = { queryFrom: 0, queryRow: query, subjectRow: query };
  const widths = new Int32Array(query.length + 1);
  const placed = [whole, ...pairs].map(({ queryFrom, queryRow, subjectRow }) => {
    const facing = Array<string>(query.length).fill(GAP);
    const before = new Map<number, string>();
    let at = queryFrom;
    for (const { 0: run, index } of queryRow.matchAll(/-+|[^-]/g)) {
      if (run[0] !== GAP) facing[at++] = subjectRow[index];
      else if (keepInsertions) before.set(at, ungap(subjectRow.slice(index, index + run.length)));
    }
    for (const [place, inserted] of before)
      widths[place] = Math.max(widths[place], inserted.length);
    return { facing, before };
  });
  return placed.map(({ facing, before }) =>
    Array.from(
      widths,
      (width, at) => (before.get(at) ?? '').padEnd(width, GAP) + (facing[at] ?? ''),
    ).join(''),
  );
}
