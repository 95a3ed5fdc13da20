import { useCallback, useMemo } from 'react';
import { clamp } from '../../../core/figures/extent';
import type { Settings } from '../../../core/figures/settings';
import { TIP_PITCH } from '../../../core/figures/tree/figure';
import { TREE_MARGIN, type LayoutName, type Room } from '../../../core/figures/tree/layout';
import type { TreeScene } from '../../../core/figures/tree/paintTree';
import { measureTree } from '../../../core/figures/tree/shape';
import type { Tree } from '../../../core/model/tree';
import { useSteadyCentre, type Viewport } from '../canvas/viewport';
import { onHeld } from '../onHeld';
import { useTask } from '../useTask';

const ZOOM_STEP = 1.6;
/** A tree of up to so many slots opens with its names, and scrolls; a larger one opens whole. */
const MOST_OPENED_NAMED = 300;

/** The steps of zoom, from the whole tree in sight to every name legible. */
function roomsFor(layout: LayoutName, slots: number, width: number, height: number): Room[] {
  const whole = (height - 2 * TREE_MARGIN) / slots;
  const rooms: Room[] = [];
  if (layout === 'rectangular') {
    for (let pitch = whole; pitch < TIP_PITCH * 0.8; pitch *= ZOOM_STEP)
      rooms.push({ width, pitch, grow: false });
    const pitch = clamp(whole, TIP_PITCH, 22);
    return [...rooms, { width, pitch, grow: false }, { width, pitch: 1.5 * pitch, grow: false }];
  }
  const first = Math.min(width, height);
  for (let side = first; side < Math.max(3 * first, 8 * slots + 600); side *= ZOOM_STEP) {
    rooms.push({ width: side, pitch: 0, grow: false });
  }
  return rooms;
}

export interface PlacedTree {
  /** The last that a worker has laid out, which may lag a moment behind what is wanted. */
  placed?: TreeScene & { tree: Tree };
  error?: unknown;
  zoom: number;
  levels: number;
}

export function usePlacedTree(
  tree: Tree,
  collapsed: readonly number[],
  wanted: Settings<'tree'>,
  viewport: Viewport,
): PlacedTree {
  const { layout, cladogram, support, nosupport } = wanted;
  const shape = useMemo(
    () => measureTree(tree.nodes, new Set(collapsed), cladogram),
    [tree, collapsed, cladogram],
  );
  const { width } = viewport.view;
  const height = viewport.element
    ? parseFloat(getComputedStyle(viewport.element).maxHeight) - 3
    : 500;
  const rooms = useMemo(
    () => roomsFor(layout, shape.span[0], width || 600, height),
    [layout, shape, width, height],
  );
  const named = layout === 'rectangular' && shape.span[0] <= MOST_OPENED_NAMED;
  const legible = rooms.findIndex(({ pitch }) => pitch >= 12);
  const zoom = Math.min(wanted.zoom ?? (named ? legible : 0), rooms.length - 1);
  const { latest: placed, error } = useTask(
    useCallback(() => {
      if (!width) return undefined;
      const settings = { layout, cladogram, support, nosupport };
      return onHeld('placeOnScreen', tree, collapsed, settings, rooms[zoom]).then((scene) => ({
        ...scene,
        shape,
        tree,
        zoom,
      }));
    }, [tree, collapsed, shape, layout, cladogram, support, nosupport, rooms, zoom, width]),
  );
  useSteadyCentre(viewport, placed?.layout ?? { width: 0, height: 0 }, placed?.zoom);
  return { placed, error, zoom, levels: rooms.length };
}
