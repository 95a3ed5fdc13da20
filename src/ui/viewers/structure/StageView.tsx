import { useEffect, useEffectEvent, useMemo, type ReactNode } from 'react';
import { DARK, LIGHT } from '../../../core/figures/palette';
import { backboneDrawing } from '../../../core/figures/structure/backbone';
import { parseTurn } from '../../../core/figures/structure/figure';
import { MARK_COLOUR, type Scene } from '../../../core/figures/structure/scene';
import type { Listener, Look } from '../../../core/figures/structure/stage';
import { Notice } from '../../controls/Notice';
import { useTheme } from '../../state/theme';
import { Pane } from '../canvas/Pane';
import { Scroller } from '../canvas/Scroller';
import { useViewport } from '../canvas/viewport';
import type { Staging } from './useStage';

interface StageViewProps extends Look, Required<Listener> {
  staging: Staging;
  scene: Scene;
  marked: readonly number[];
  /** The setting of this name, and a function that saves the stage's rotation in it. */
  turn: string;
  onTurn: () => void;
}

function FlatView({ scene, colours, marked, turn }: StageViewProps): ReactNode {
  const viewport = useViewport();
  const width = viewport.view.width || 400;
  const drawing = useMemo(() => {
    const shown = [...colours];
    for (const residue of marked) shown[residue] = MARK_COLOUR;
    return backboneDrawing(scene, shown, width, parseTurn(turn));
  }, [scene, colours, marked, width, turn]);
  return (
    <div className="stack">
      <Notice tone="warning">
        This browser has no WebGL, so here is a flat picture of the main chain. To turn it, switch
        on graphics acceleration in the browser’s settings, or use another browser.
      </Notice>
      <Scroller viewport={viewport} label="Main chain" width={width} height={drawing.height}>
        <Pane painter={drawing} view={viewport.view} label={scene.title} />
      </Scroller>
    </div>
  );
}

export function StageView(props: StageViewProps): ReactNode {
  const { staging, scene, style, colours, marked, onTurn } = props;
  const { attach, stage, failed } = staging;
  const { paper } = useTheme() === 'dark' ? DARK : LIGHT;
  const onPoint = useEffectEvent(props.onPoint);
  const onPick = useEffectEvent(props.onPick);
  const subject = scene.structures.join();

  useEffect(() => stage?.setPaper(paper), [stage, paper]);
  useEffect(() => {
    stage?.show(scene, { style, colours }, { onPoint, onPick });
  }, [stage, scene, style, colours]);
  const frame = useEffectEvent(() => stage?.frame(undefined, parseTurn(props.turn)));
  useEffect(() => frame(), [stage, subject]);
  useEffect(() => stage?.mark(marked, MARK_COLOUR), [stage, marked, scene, style, colours]);

  if (failed) return <FlatView {...props} />;
  return (
    <div
      ref={attach}
      className="structure-stage"
      role="application"
      aria-label="Structure"
      tabIndex={0}
      onPointerUp={onTurn}
      onKeyUp={onTurn}
      onBlur={onTurn}
      onKeyDown={(event) => stage?.press(event) && event.preventDefault()}
    />
  );
}
