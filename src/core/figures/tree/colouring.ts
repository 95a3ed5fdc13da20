import { groupBy } from '../../model/collections';
import { getField, listFields } from '../../model/fields';
import { parseSegmentName, type Property } from '../../model/sequence';
import { listLeaves, type Tree, type TreeNode } from '../../model/tree';
import { findLimits } from '../extent';
import { rampLegend, swatchLegend } from '../legend';
import { LIGHT, ramp, type Palette } from '../palette';
import type { Drawing } from '../surface';
import { toQuantity } from '../table';

export interface TreeColouring {
  /** The colour of a leaf, or of a clade whose leaves all fall in one class. */
  getColour(node: number, palette: Palette): string | undefined;
  legend(room: number): Drawing;
}

const nameParts = (name: string): string[] =>
  parseSegmentName(name).name.split('|').at(-1)?.split('_') ?? [];

/** A leaf's metadata or property. `prefix` and `suffix` are the parts of a name such as `HBB_HUMAN`. */
function getLeafField(tree: Tree, leaf: TreeNode, name: string): Property | undefined {
  const sequence = tree.sequences?.[leaf.sequence ?? -1];
  const field = sequence && getField(sequence, name);
  if (field !== undefined) return field;
  if (name === 'length') return sequence?.residues.length;
  if (name === 'organism') {
    const found = /\bOS=(.+?)(?= \w\w=|$)|\[([^[\]]+)\]$/.exec(sequence?.description ?? '');
    return found?.[1] ?? found?.[2];
  }
  const parts = nameParts(leaf.name);
  if (parts.length < 2) return undefined;
  return name === 'prefix' ? parts[0] : name === 'suffix' ? parts.at(-1) : undefined;
}

export function listLeafFields(tree: Tree): string[] {
  const leaves = listLeaves(tree.nodes);
  const names = [...listFields(tree.sequences ?? []), 'organism', 'length', 'prefix', 'suffix'];
  return [...new Set(names)].filter((name) =>
    leaves.some((leaf) => getLeafField(tree, leaf, name) !== undefined),
  );
}

/** The legend gives the lowest and the highest value as they were written. */
function byNumber(name: string, values: readonly (Property | undefined)[]): TreeColouring {
  const numbers = values.map(Number);
  const [low, high] = findLimits([numbers]);
  const ends = [low, high].map((end) => values[numbers.indexOf(end)] ?? end);
  return {
    getColour: (node) =>
      Number.isFinite(numbers[node]) ? ramp((numbers[node] - low) / (high - low || 1)) : undefined,
    legend: () => rampLegend(name, ends),
  };
}

/** The commonest classes get the hues; more hues than these could not be told apart. */
function byClass(
  name: string,
  nodes: readonly TreeNode[],
  values: readonly (Property | undefined)[],
): TreeColouring {
  const groups = [...groupBy(values, (value) => value)].sort((a, b) => b[1].length - a[1].length);
  const ranked = groups.flatMap(([value]) => value ?? []);
  const classes = ranked.slice(0, LIGHT.series.length);
  const UNSET = -2;
  const hues = new Int8Array(nodes.length).fill(UNSET);
  for (let node = nodes.length - 1; node >= 0; node--) {
    if (hues[node] === UNSET) hues[node] = classes.indexOf(values[node] as Property);
    const { parent } = nodes[node];
    if (parent < 0) continue;
    hues[parent] = hues[parent] === UNSET || hues[parent] === hues[node] ? hues[node] : -1;
  }
  const swatches = classes.map((value, hue) => ({
    label: String(value),
    colour: (palette: Palette) => palette.series[hue],
  }));
  const others = ranked.length - classes.length;
  if (others) swatches.push({ label: `${others} more`, colour: (palette) => palette.ink });
  return {
    getColour: (node, palette) => palette.series[hues[node]],
    legend: (room) => swatchLegend(name, swatches, room),
  };
}

/** Gives nothing if no leaf has such a field. */
export function colourTree(tree: Tree, name = ''): TreeColouring | undefined {
  if (!name) return undefined;
  const leaves = new Set(listLeaves(tree.nodes));
  const values = tree.nodes.map((node) =>
    leaves.has(node) ? getLeafField(tree, node, name) : undefined,
  );
  const written = new Set(values.filter((value) => value !== undefined));
  if (!written.size) return undefined;
  // Where both 3.1 and 3.10 occur they are labels, which a scale would give one colour.
  const quantities = new Set([...written].map(toQuantity));
  const numeric =
    quantities.size === written.size && [...quantities].every((value) => typeof value === 'number');
  return numeric ? byNumber(name, values) : byClass(name, tree.nodes, values);
}
