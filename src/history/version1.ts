/**
 * Databases 1 and 2 and export 1 had no links, runs or projects. This is the only place that works
 * links out from sentences and from the spelling of labels.
 */
import { groupBy } from '../core/model/collections';
import type { Data } from '../core/model/data';
import { printRun } from './lineage';
import { findNameLinks, findOptionLinks } from './links';
import { toHistory } from './nodes';
import { DEFAULT_PROJECT, labelNumber } from './records';
import type { HistoryNode, InputInfo, Link, Row, Run } from './records';

type Added = 'type' | 'project' | 'links';
export type OldInput = Omit<InputInfo, Added>;
export type OldRow = Omit<Row, Added> & { inputs: string[] };

/** Only the names among an input's parts are read. */
export type OldNode = { input: OldInput; parts: Data[] } | { row: OldRow };

/** `counters` has the last number that was given after each letter. */
export function upgradeNodes(
  old: readonly OldNode[],
  counters: Record<string, number | undefined>,
): { nodes: HistoryNode[]; runs: Run[] } {
  const project = DEFAULT_PROJECT.id;
  const records = old.map((each) => ('row' in each ? each.row : each.input));
  const times = new Map(records.map(({ label, created }) => [label, created]));

  /** True of a target that was there when a node was made, even if it has been deleted since. */
  function existed(
    { target }: Link,
    { label, created, status }: Pick<OldRow, 'label' | 'created'> & Partial<OldRow>,
  ): boolean {
    if (labelNumber(target) > (counters[target[0]] ?? 0)) return false;
    // A step that failed for lack of its target may have been run again later.
    if (status === 'done') return target !== label;
    if (target[0] === label[0]) return labelNumber(target) < labelNumber(label);
    return (times.get(target) ?? 0) <= created;
  }

  const nodes = old.map((each): HistoryNode => {
    if ('row' in each) {
      const { inputs, ...row } = each.row;
      const links = [
        ...inputs.map((target): Link => ({ type: 'input', target })),
        ...findOptionLinks(row.call).filter((link) => existed(link, row)),
      ];
      return { ...row, type: 'step', project, links };
    }
    const { input, parts } = each;
    const links = findNameLinks(parts).filter((link) => existed(link, input));
    const [, origin = input.origin, target] =
      /^(a selection) in ([IO][1-9]\d*)$/.exec(input.origin) ?? [];
    if (target) links.push({ type: 'selection', target });
    return { ...input, type: 'input', project, origin, links };
  });

  const byRun = groupBy(toHistory(nodes).rows.reverse(), (row) => row.run);
  const runs = [...byRun].map(([id, rows]) => ({
    id,
    project,
    created: rows[0].created,
    macro: printRun(rows),
  }));
  return { nodes, runs };
}
