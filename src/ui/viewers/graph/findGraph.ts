import type { Data } from '../../../core/model/data';
import type { Graph } from '../../../core/model/graph';
import type { SideResult } from '../../../core/model/output';

/** The value if it is a graph, or else the graph that came beside it. */
export function findGraph(value: Data, sides: readonly SideResult[]): Graph | undefined {
  return [value, ...sides.map((side) => side.value)].find((data) => data.kind === 'graph');
}
