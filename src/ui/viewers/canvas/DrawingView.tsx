import { useState, type ReactNode } from 'react';
import type { Drawing } from '../../../core/figures/surface';
import { Readout } from '../parts';
import { Pane } from './Pane';
import { Scroller } from './Scroller';
import { centredOn, pointIn, type Viewport } from './viewport';

interface DrawingViewProps {
  drawing: Drawing;
  viewport: Viewport;
}

/** Any drawing, centred if it is small and scrolled if it is large, over its caption. */
export function DrawingView({ drawing, viewport }: DrawingViewProps): ReactNode {
  const [pointed, setPointed] = useState<string>();
  const view = centredOn(viewport.view, drawing.width);
  return (
    <>
      <Scroller viewport={viewport} label="Figure" width={drawing.width} height={drawing.height}>
        <Pane
          painter={drawing}
          view={view}
          role="img"
          aria-label={drawing.title}
          onPointerMove={(event) => {
            const { x, y } = pointIn(event, view);
            setPointed(drawing.describe?.(x, y));
          }}
          onPointerLeave={() => setPointed(undefined)}
        />
      </Scroller>
      <Readout hint={drawing.caption}>{pointed}</Readout>
    </>
  );
}

/** A scale bar or a legend, at its own size. */
export function Key({ drawing }: { drawing: Drawing }): ReactNode {
  const { height, title } = drawing;
  // A machine without Arial uses a wider font than the one that was measured.
  const width = drawing.width + 10;
  return (
    <div className="viewer-key" style={{ width, height }}>
      <Pane
        painter={drawing}
        view={{ x: 0, y: 0, width, height }}
        role="img"
        aria-label={title || 'Legend'}
      />
    </div>
  );
}
