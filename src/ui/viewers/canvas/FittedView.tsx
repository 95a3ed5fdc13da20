import { useMemo, type ReactNode } from 'react';
import type { Drawing } from '../../../core/figures/surface';
import { FigureToolbar, type Variant } from '../export/ExportMenu';
import { DrawingView } from './DrawingView';
import { useViewport } from './viewport';

/** Until the panel has been measured. */
const USUAL_WIDTH = 640;

export interface FittedViewProps {
  /** The drawing for a panel of some width. It is drawn again when this is another function. */
  fit: (width: number) => Drawing;
  /** Of a saved file, without its extension. */
  name: string;
  variants: Variant[];
  /** The controls. Without any, the toolbar has the title. */
  children?: ReactNode;
}

/** A whole viewer for one drawing that follows the width of its panel. */
export function FittedView({ fit, name, variants, children }: FittedViewProps): ReactNode {
  const viewport = useViewport();
  const width = viewport.view.width || USUAL_WIDTH;
  const drawing = useMemo(() => fit(width), [fit, width]);
  return (
    <div className="viewer">
      <FigureToolbar name={name} variants={variants}>
        {children ?? <h3>{drawing.title}</h3>}
      </FigureToolbar>
      <DrawingView drawing={drawing} viewport={viewport} />
    </div>
  );
}
