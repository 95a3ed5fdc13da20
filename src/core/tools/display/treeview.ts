import { readSettings, type Settings, type TREE_OPTIONS } from '../../figures/settings';
import { arrangeTree, findCollapsed, MIDPOINT, parseClades } from '../../figures/tree/arrange';
import { listLeafFields } from '../../figures/tree/colouring';
import { describeOmitted, printedScene } from '../../figures/tree/figure';
import type { RunContext, Warn } from '../../model/context';
import { InputError } from '../../model/errors';
import { requireByName } from '../../model/lookup';
import type { OptionValues } from '../../model/options';
import type { ToolResult } from '../../model/output';
import type { Tree } from '../../model/tree';
import { count, list } from '../../model/words';

/** The figure passes over names that it does not find, so the user's are checked here. */
function checkNames(tree: Tree, settings: Settings<'tree'>, warn: Warn): void {
  const { color, root, collapse } = settings;
  const fields = color ? listLeafFields(tree) : [];
  if (color && !fields.includes(color)) {
    throw new InputError(
      `No leaf has metadata or a property called “${color}”.`,
      fields.length
        ? `Colour by ${list(fields, 'or')}.`
        : 'Add the sequences to the input, after a line that says #!PAT.',
    );
  }
  if (!root && !collapse) return;
  const arranged = arrangeTree(tree, settings);
  const outgroup = root === MIDPOINT ? [] : parseClades(root).flat();
  for (const name of outgroup) requireByName(arranged.names, name, '-root', warn);
  if (outgroup.length && !arranged.rerooted) {
    throw new InputError(
      `No branch separates ${list(outgroup)} from the other leaves.`,
      'Give -root the leaves of one clade.',
    );
  }
  for (const clade of parseClades(collapse)) {
    for (const name of clade) requireByName(arranged.names, name, '-collapse', warn);
    if (findCollapsed(arranged, clade.join()).length) continue;
    throw new InputError(
      `The smallest clade with ${list(clade)} is one leaf or the whole tree, so it cannot be collapsed.`,
      'Give -collapse two leaves of a smaller clade, separated by a comma.',
    );
  }
}

export function treeview(
  tree: Tree,
  options: OptionValues<typeof TREE_OPTIONS>,
  { warn }: RunContext,
): ToolResult {
  const settings = readSettings('tree', options);
  const { layout, root, cladogram } = settings;
  checkNames(tree, settings, warn);
  const omitted = describeOmitted(printedScene(tree, settings));
  if (omitted)
    warn(`${omitted} Try -cladogram, a greater -width, or -support to print only the high ones.`);
  const lengths = tree.nodes.slice(1).map(({ length }) => length);
  const negative = lengths.filter((length) => length !== undefined && length < 0).length;
  const missing = lengths.filter((length) => length === undefined).length;
  if (!cladogram && negative) {
    warn(
      `The figure shows ${count(negative, 'negative branch', 'negative branches')} with a length of 0.`,
    );
  }
  if (!cladogram && missing && missing < lengths.length) {
    warn(`No length is given for ${count(missing, 'branch', 'branches')}, so the figure uses 0.`);
  }
  const rooting =
    root === MIDPOINT ? ', rooted at the midpoint' : root ? `, rooted on ${root}` : '';
  return {
    value: tree,
    method: `Patina’s tree figure (${layout}${rooting})`,
    presentation: { type: 'figure', figure: 'tree', settings: options },
  };
}
