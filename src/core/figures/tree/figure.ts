import type { Tree } from '../../model/tree';
import { count } from '../../model/words';
import type { Settings } from '../settings';
import { padded, stack } from '../stack';
import { segment, UNITS_PER_MM, type Drawing } from '../surface';
import { formatNumber } from '../text';
import { arrangeTree, findCollapsed } from './arrange';
import { colourTree } from './colouring';
import { placeForkLabels } from './forkLabels';
import { TREE_MARGIN, type Room } from './layout';
import { LAYOUTS } from './layouts';
import { paintTree, type TreeScene } from './paintTree';
import { measureTree } from './shape';

export const TIP_PITCH = 16;

/** The largest of 1, 2 and 5 times a power of ten that is at most `most`. */
function roundLength(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((step) => step * power <= most) ?? 1);
}

function scaleBar(scale: number): Drawing {
  const length = roundLength(120 / scale);
  const width = length * scale;
  return {
    title: 'Scale',
    width: width + 60,
    height: 18,
    paint(surface, palette) {
      const bar = segment(0, 9, width, 9) + segment(0, 5, 0, 13) + segment(width, 5, width, 13);
      surface.path(bar, { stroke: palette.ink, width: 1.2 });
      surface.text(formatNumber(length), width + 7, 9, { size: 11, fill: palette.ink });
    },
  };
}

/** The scale bar and the legend of the colours. */
export function treeKey({ shape, layout, colouring }: TreeScene, room: number): Drawing {
  const parts = shape.scaled ? [scaleBar(layout.scale)] : [];
  if (colouring) parts.push(colouring.legend(room - 4 * TREE_MARGIN));
  return padded(stack('Scale and colours', parts), 2 * TREE_MARGIN, 6);
}

export function sceneDrawing(scene: TreeScene): Drawing {
  return {
    title: `Tree of ${count(scene.shape.leaves[0], 'leaf', 'leaves')}`,
    width: scene.layout.width,
    height: scene.layout.height,
    paint: (surface, palette, view) => paintTree(surface, palette, scene, view),
  };
}

/** Where the branches, names and supports go: the part of a picture that takes time. */
function placeTree(
  { nodes }: Tree,
  collapsed: readonly number[],
  settings: Pick<Settings<'tree'>, 'layout' | 'cladogram' | 'support' | 'nosupport'>,
  room: Room,
): TreeScene {
  const shape = measureTree(nodes, new Set(collapsed), settings.cladogram);
  const layout = LAYOUTS[settings.layout](shape, room);
  const forks = placeForkLabels(shape, layout, settings.nosupport ? Infinity : settings.support);
  return { shape, layout: { ...layout, obstacles: undefined }, forks };
}

/** The same for a viewer, which has the shape already: copying it back would hold up the page. */
export function placeOnScreen(
  ...parameters: Parameters<typeof placeTree>
): Omit<TreeScene, 'shape'> {
  const { layout, forks } = placeTree(...parameters);
  return { layout, forks };
}

export function printedScene(original: Tree, settings: Settings<'tree'>): TreeScene {
  const arranged = arrangeTree(original, settings);
  const room = { width: settings.width * UNITS_PER_MM, pitch: TIP_PITCH, grow: true };
  const collapsed = findCollapsed(arranged, settings.collapse);
  const scene = placeTree(arranged.tree, collapsed, settings, room);
  return { ...scene, colouring: colourTree(arranged.tree, settings.color) };
}

export function describeOmitted({ forks }: TreeScene): string {
  return forks?.omitted ? `There is no room for ${count(forks.omitted, 'support')}.` : '';
}

export function treeDrawing(tree: Tree, settings: Settings<'tree'>): Drawing {
  const scene = printedScene(tree, settings);
  const drawing = sceneDrawing(scene);
  const lengths = scene.shape.scaled
    ? 'The bar gives the scale of the branch lengths.'
    : 'Only the branching order is shown, not branch lengths.';
  const caption = `${lengths} ${describeOmitted(scene)}`.trim();
  return stack(drawing.title, [drawing, treeKey(scene, drawing.width)], caption);
}
