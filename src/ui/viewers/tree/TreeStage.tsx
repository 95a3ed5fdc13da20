import {
  useEffect,
  useEffectEvent,
  useMemo,
  useState,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import type { Painter } from '../../../browser/views/canvasSurface';
import { describeNode, nodeAfterKey, nodeAt } from '../../../browser/views/navigateTree';
import { disc } from '../../../core/figures/surface';
import { sceneDrawing } from '../../../core/figures/tree/figure';
import { traceBranches } from '../../../core/figures/tree/layouts';
import type { TreeScene } from '../../../core/figures/tree/paintTree';
import { tipLabel } from '../../../core/figures/tree/shape';
import { leafCounts } from '../../../core/methods/phylogeny/arrange';
import type { Tree } from '../../../core/model/tree';
import { count } from '../../../core/model/words';
import { Pane } from '../canvas/Pane';
import { Scroller } from '../canvas/Scroller';
import { centredOn, pointIn, reveal, type Position, type Viewport } from '../canvas/viewport';
import { Readout } from '../parts';

const HINT =
  'Click a branch to select its clade, and double-click to collapse it. Arrow keys move, and Enter collapses.';
const MOST_NAMES_READ_OUT = 200;

/** Marks the branches that have only selected leaves below them, and the selected node. */
function highlighter(
  { shape, layout }: TreeScene,
  leaves?: readonly number[],
  selected?: number,
): Painter {
  const chosen = new Set(leaves);
  const below = chosen.size ? leafCounts(shape.nodes, (leaf) => chosen.has(leaf)) : [];
  const marked = shape.shown.filter((node) => node && below[node] === shape.leaves[node]);
  const lines = traceBranches({ shape, layout });
  const path = marked.map((node) => lines.branch(node)).join('');
  const dots = selected === undefined ? shape.tips.filter((tip) => below[tip]) : [selected];
  return {
    paint(surface, { accent }) {
      surface.path(path, { stroke: accent, width: layout.pitch < 4 ? 2 : 5, opacity: 0.35 });
      for (const node of dots)
        surface.path(disc(layout.x[node], layout.y[node], 4.5), { stroke: accent, width: 2.5 });
    },
  };
}

interface TreeStageProps {
  tree: Tree;
  scene: TreeScene;
  viewport: Viewport;
  selected?: number;
  /** The selected leaves, which need not be a clade. */
  leaves?: readonly number[];
  /** A node to bring into sight. */
  current?: number;
  onSelect: (node?: number) => void;
  onToggle: (node: number) => void;
}

export function TreeStage(props: TreeStageProps): ReactNode {
  const { tree, scene, viewport, leaves, current, onSelect, onToggle } = props;
  const { shape, layout } = scene;
  // A node inside a collapsed clade has no place on the screen.
  const selected = shape.shown.includes(props.selected ?? -1) ? props.selected : undefined;
  const [pointer, setPointer] = useState<{ node?: number; in?: TreeScene }>({});
  const pointed = pointer.in === scene ? pointer.node : undefined;
  const drawing = useMemo(() => sceneDrawing(scene), [scene]);
  const marks = useMemo(() => highlighter(scene, leaves, selected), [scene, leaves, selected]);
  const highlights: Painter = {
    paint(surface, palette, box) {
      marks.paint(surface, palette, box);
      if (pointed === undefined) return;
      surface.path(disc(layout.x[pointed], layout.y[pointed], 5), {
        stroke: palette.accent,
        width: 2,
      });
    },
  };
  const view = centredOn(viewport.view, layout.width);

  function show(node: number, centre: boolean): void {
    const { x, y } = layout.labels.find((label) => label.node === node) ?? {
      x: layout.x[node],
      y: layout.y[node],
    };
    reveal(viewport, viewport.read(), { x: x - 20, y: y - 20, width: 40, height: 40 }, centre);
  }
  const showFound = useEffectEvent((node: number) => show(node, true));
  useEffect(() => void (current !== undefined && showFound(current)), [current]);
  // Most of a large round tree is empty paper, so zooming stays with what the user has chosen.
  const follow = useEffectEvent(() => {
    const node = selected ?? current;
    if (node !== undefined) show(node, true);
  });
  useEffect(() => follow(), [layout.scale, layout.pitch]);

  function onKeyDown(event: KeyboardEvent): void {
    const next = nodeAfterKey(shape, selected, event.key);
    if (next !== undefined) {
      onSelect(next);
      setPointer({});
      show(next, false);
    } else if (event.key === 'Enter' && selected !== undefined) onToggle(selected);
    else if (event.key === 'Escape' && leaves?.length) onSelect(undefined);
    else return;
    event.preventDefault();
  }

  const nodeUnder = ({ x, y }: Position): number | undefined => nodeAt(scene, x, y);

  const names = shape.tips.slice(0, MOST_NAMES_READ_OUT).map((tip) => tipLabel(shape, tip));
  const described = pointed ?? selected;
  const unnamed = shape.tips.length - layout.labels.length;
  const missing = [
    unnamed && count(unnamed, 'more name'),
    scene.forks?.omitted && count(scene.forks.omitted, 'more support'),
  ].filter(Boolean);
  const hint = missing.length ? `Zoom in to see ${missing.join(' and ')}. ${HINT}` : HINT;
  return (
    <>
      <Scroller
        viewport={viewport}
        label="Tree"
        role="application"
        width={layout.width}
        height={layout.height}
        onKeyDown={onKeyDown}
      >
        <Pane painter={drawing} view={view} label={drawing.title} />
        <Pane
          painter={highlights}
          view={view}
          className={pointed === undefined ? 'pane' : 'pane pointing'}
          onPoint={(at) => setPointer({ node: at && nodeUnder(at), in: scene })}
          onClick={(event) => onSelect(nodeUnder(pointIn(event, view)))}
          onDoubleClick={() => selected !== undefined && onToggle(selected)}
        />
      </Scroller>
      <p className="visually-hidden">
        Tips in order: {names.join(', ')}
        {shape.tips.length > MOST_NAMES_READ_OUT && ' and more'}
      </p>
      <Readout hint={hint}>
        {described === undefined ? undefined : describeNode(tree, shape, described)}
      </Readout>
    </>
  );
}
