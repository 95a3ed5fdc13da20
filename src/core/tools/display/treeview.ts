import { describeOmitted, printedScene } from '../../figures/tree/figure';
import type { LayoutName } from '../../figures/tree/layout';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import type { Tree } from '../../model/tree';
import { count } from '../../model/words';

interface Options {
  layout: LayoutName;
  color: string | undefined;
  support: number;
  cladogram: boolean;
  width: number;
  format: string;
}

export function treeview(tree: Tree, options: Options, { warn }: RunContext): ToolResult {
  const omitted = describeOmitted(printedScene(tree, options));
  if (omitted)
    warn(`${omitted} Try -cladogram, a greater -width, or -support to print only the high ones.`);
  const lengths = tree.nodes.slice(1).map(({ length }) => length);
  const negative = lengths.filter((length) => length !== undefined && length < 0).length;
  const missing = lengths.filter((length) => length === undefined).length;
  if (!options.cladogram && negative) {
    warn(`Drawn with no length: ${count(negative, 'negative branch', 'negative branches')}.`);
  }
  if (!options.cladogram && missing && missing < lengths.length) {
    warn(`Drawn with no length: ${count(missing, 'branch', 'branches')} for which none is given.`);
  }
  return {
    value: tree,
    method: `Patina’s tree figure (${options.layout})`,
    presentation: { type: 'figure', figure: 'tree', settings: { ...options } },
  };
}
