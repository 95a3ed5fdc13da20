import type { Edges } from '../../model/graph';
import { encode } from '../../model/residues';
import { selfEvalue, type Similarity } from './verdict';
import type { Vertices } from './vertices';

/** The kept record, or the reference, that another resembles. */
export interface Resemblance extends Similarity {
  record: number;
}

/**
 * For each record, the anchor that it resembles: the one of lowest rank or, with `closest`, of highest
 * identity. `anchors` has the record that stands for each kept or reference vertex, and otherwise −1.
 */
export function resemblances(
  { records, residues, vertexByRecord }: Vertices,
  { a, b, identity, evalue }: Edges,
  anchors: Int32Array,
  getRank: (vertex: number) => number,
  closest: boolean,
): (Resemblance | undefined)[] {
  const best = new Int32Array(records.length).fill(-1);
  const across = (edge: number, v: number): number => a[edge] + b[edge] - v;
  const offer = (edge: number, v: number): void => {
    if (anchors[across(edge, v)] < 0) return;
    const held = best[v];
    const gain =
      held < 0
        ? 1
        : (closest && identity[edge] - identity[held]) ||
          getRank(across(held, v)) - getRank(across(edge, v));
    if (gain > 0) best[v] = edge;
  };
  a.forEach((v, edge) => {
    offer(edge, v);
    offer(edge, b[edge]);
  });
  return Array.from(vertexByRecord, (v, record) => {
    if (anchors[v] >= 0 && anchors[v] !== record) {
      return { record: anchors[v], identity: 100, evalue: selfEvalue(encode(residues[v])) };
    }
    const edge = best[v];
    return edge < 0
      ? undefined
      : { record: anchors[across(edge, v)], identity: identity[edge], evalue: evalue[edge] };
  });
}
