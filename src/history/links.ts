/** Finds the labels in options and names, and rewrites them when a link gets another target. */
import { groupBy } from '../core/model/collections';
import type { Data } from '../core/model/data';
import type { OptionRecord } from '../core/model/options';
import { parseSegmentName } from '../core/model/sequence';
import type { ToolCall } from '../core/tools/execute';
import { findTool } from '../core/tools/registry';
import { LABEL, type Link } from './records';

/** Only a candidate, until its target has been found in the history. */
export function findOptionLinks({ tool, options }: ToolCall): Link[] {
  const specs = findTool(tool)?.options;
  return Object.entries(options).flatMap(([option, value]): Link[] => {
    const spec = specs?.[option];
    // A server's tool is not declared on every thread, and then any option may name a source.
    const takesSource =
      !spec || ['source', 'library'].includes(spec.type) || (spec.type === 'text' && spec.orSource);
    const target = String(value).toUpperCase();
    return takesSource && LABEL.test(target) ? [{ type: 'option', target, option }] : [];
  });
}

/** The label that a name such as `o7/1-50` would stand for. */
export const toLabel = (name: string): string => parseSegmentName(name).name.toUpperCase();

/** One link for each target, from pairs of a name and the label where it was found. */
export function groupNameLinks(found: Iterable<readonly [string, string]>): Link[] {
  const byTarget = groupBy(found, ([, target]) => target);
  return [...byTarget].map(([target, pairs]) => ({
    type: 'name',
    target,
    names: pairs.map(([name]) => name),
  }));
}

export function listNames(parts: readonly Data[]): string[] {
  return parts.flatMap((part) => (part.kind === 'names' ? part.names : []));
}

/** Candidates, like those of `findOptionLinks`. */
export function findNameLinks(parts: readonly Data[]): Link[] {
  const pairs = listNames(parts).map((name) => [name, toLabel(name)] as const);
  return groupNameLinks(pairs.filter(([, label]) => LABEL.test(label)));
}

/** Gives the label that takes a label's place. */
export type Relabel = (label: string) => string;

function relabelName(name: string, links: readonly Link[], relabel: Relabel): string {
  const label = toLabel(name);
  const isLinked = links.some(({ type, target }) => type === 'name' && target === label);
  return isLinked ? relabel(label) + name.slice(label.length) : name;
}

export function relabelNames(parts: Data[], links: readonly Link[], relabel: Relabel): Data[] {
  return parts.map((part) =>
    part.kind === 'names'
      ? { ...part, names: part.names.map((name) => relabelName(name, links, relabel)) }
      : part,
  );
}

/** Changes the options of a call or of a provenance. */
export function relabelOptions<Holder extends { options: OptionRecord }>(
  holder: Holder,
  links: readonly Link[],
  relabel: Relabel,
): Holder {
  const options = { ...holder.options };
  for (const link of links) {
    if (link.type === 'option' && link.option in options)
      options[link.option] = relabel(link.target);
  }
  return { ...holder, options };
}

export function relabelLink(link: Link, relabel: Relabel): Link {
  const target = relabel(link.target);
  if (link.type !== 'name') return { ...link, target };
  return { ...link, target, names: link.names.map((name) => relabelName(name, [link], relabel)) };
}
