import { useState, type ReactNode } from 'react';
import type { Drawing } from '../../../core/figures/surface';
import { Readout } from '../parts';
import { Pane } from './Pane';
import { Scroller } from './Scroller';
import { centredOn, type Viewport } from './viewport';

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
          label={drawing.title}
          onPoint={(at) => setPointed(at && drawing.describe?.(at.x, at.y))}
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
      <Pane painter={drawing} view={{ x: 0, y: 0, width, height }} label={title || 'Legend'} />
    </div>
  );
}
