import { InputError } from '../../model/errors';
import { annotationNames, parseSegmentName, type Property } from '../../model/sequence';
import { listLeaves, type Tree, type TreeNode } from '../../model/tree';
import { list } from '../../model/words';
import { rampLegend, swatchLegend } from '../legend';
import { LIGHT, ramp, type Palette } from '../palette';
import type { Drawing } from '../surface';

export interface TreeColouring {
  /** The colour of a leaf, or of a clade whose leaves all fall in one class. */
  getColour(node: number, palette: Palette): string | undefined;
  legend(room: number): Drawing;
}

const nameParts = (name: string): string[] =>
  parseSegmentName(name).name.split('|').at(-1)?.split('_') ?? [];

/** A leaf's property. `prefix` and `suffix` are the parts of a name such as `HBB_HUMAN`. */
function leafProperty(tree: Tree, leaf: TreeNode, name: string): Property | undefined {
  const sequence = tree.sequences?.[leaf.sequence ?? -1];
  if (sequence?.properties && Object.hasOwn(sequence.properties, name)) {
    return sequence.properties[name];
  }
  if (name === 'length') return sequence?.residues.length;
  if (name === 'organism') {
    const found = /\bOS=(.+?)(?= \w\w=|$)|\[([^[\]]+)\]$/.exec(sequence?.description ?? '');
    return found?.[1] ?? found?.[2];
  }
  const parts = nameParts(leaf.name);
  if (parts.length < 2) return undefined;
  return name === 'prefix' ? parts[0] : name === 'suffix' ? parts.at(-1) : undefined;
}

export function leafPropertyNames(tree: Tree): string[] {
  const leaves = listLeaves(tree.nodes);
  const names = [
    ...annotationNames(tree.sequences ?? [], 'properties'),
    ...['organism', 'length', 'prefix', 'suffix'],
  ];
  return [...new Set(names)].filter((name) =>
    leaves.some((leaf) => leafProperty(tree, leaf, name) !== undefined),
  );
}

function byNumber(name: string, values: readonly (number | undefined)[]): TreeColouring {
  const known = values.filter((value): value is number => Number.isFinite(value));
  const low = known.reduce((a, b) => Math.min(a, b), Infinity);
  const high = known.reduce((a, b) => Math.max(a, b), -Infinity);
  return {
    getColour(node) {
      const value = values[node] ?? NaN;
      return Number.isFinite(value) ? ramp((value - low) / (high - low || 1)) : undefined;
    },
    legend: () => rampLegend(name, [low, high]),
  };
}

/** The commonest classes get the hues; more hues than these could not be told apart. */
function byClass(
  name: string,
  nodes: readonly TreeNode[],
  values: readonly (Property | undefined)[],
): TreeColouring {
  const sizes = new Map<Property, number>();
  for (const value of values)
    if (value !== undefined) sizes.set(value, (sizes.get(value) ?? 0) + 1);
  const ranked = [...sizes].sort((a, b) => b[1] - a[1]).map(([value]) => value);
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

export function colourTree(tree: Tree, name: string): TreeColouring {
  const leaves = new Set(listLeaves(tree.nodes));
  const values = tree.nodes.map((node) =>
    leaves.has(node) ? leafProperty(tree, node, name) : undefined,
  );
  if (values.every((value) => value === undefined)) {
    const names = leafPropertyNames(tree);
    throw new InputError(
      `No leaf has a property called “${name}”.`,
      names.length
        ? `Colour by ${list(names, 'or')}.`
        : 'Give the sequences with the tree, after a #!PAT line.',
    );
  }
  return values.every((value) => typeof value !== 'string')
    ? byNumber(name, values)
    : byClass(name, tree.nodes, values);
}
