import { useLayoutEffect, useMemo, useRef, type ComponentProps, type ReactNode } from 'react';
import { DARK, LIGHT } from '../../../core/figures/palette';
import type { Box } from '../../../core/figures/surface';
import { useTheme } from '../../state/theme';
import { paintView, type Painter } from '../../../browser/views/canvasSurface';
import { createTiles } from './tiles';
import { pointIn, type Position } from './viewport';

interface PaneProps extends ComponentProps<'canvas'> {
  /** It is painted again whenever this is another object. */
  painter: Painter;
  view: Box;
  /** Its place on the stage of a `Scroller`. */
  left?: number;
  top?: number;
  /** Keeps what it has painted, for pictures that are dear to paint. */
  tiled?: boolean;
  /** Makes it an image with this name. */
  label?: string;
  /** Gets the pointer's place in the drawing, or nothing when it leaves. */
  onPoint?: (at?: Position) => void;
}

/** A transparent canvas that shows one part of a drawing. */
export function Pane(props: PaneProps): ReactNode {
  const { painter, view, left = 0, top = 0, tiled, label, onPoint, ...rest } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = useTheme() === 'dark' ? DARK : LIGHT;
  const scale = devicePixelRatio;
  const showTiles = useMemo(
    () => (tiled ? createTiles(painter, palette, scale) : undefined),
    [tiled, painter, palette, scale],
  );
  const { x, y } = view;
  const [across, down] = [view.width, view.height].map((size) =>
    Math.max(0, Math.round(size * scale)),
  );
  const [width, height] = [across / scale, down / scale];

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || !width || !height) return;
    let frame = 0;
    const show = (): void => {
      context.clearRect(0, 0, context.canvas.width, context.canvas.height);
      if (!showTiles) paintView(context, painter, palette, { x, y, width, height }, scale);
      else if (!showTiles(context, { x, y, width, height })) frame = requestAnimationFrame(show);
    };
    show();
    return () => cancelAnimationFrame(frame);
  }, [painter, palette, scale, showTiles, x, y, width, height]);

  return (
    <canvas
      ref={canvas}
      className="pane"
      role={label === undefined ? undefined : 'img'}
      aria-label={label}
      width={across}
      height={down}
      style={{ left, top, width, height }}
      onPointerMove={(event) => onPoint?.(pointIn(event, view))}
      onPointerLeave={() => onPoint?.()}
      {...rest}
    />
  );
}
