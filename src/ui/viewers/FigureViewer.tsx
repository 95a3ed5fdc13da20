import { useCallback, type ReactNode } from 'react';
import { buildDrawing } from '../../core/figures/registry';
import type { Drawing } from '../../core/figures/surface';
import type { Presentation } from '../../core/model/output';
import { Pending } from '../controls/Notice';
import { FittedView } from './canvas/FittedView';

import { useTask } from './useTask';
import type { ViewerProps } from './viewer';

export type ToolFigure = 'dotplot' | 'ramachandran' | 'contacts';

/** The figure that a tool asked for, where it has a size of its own and nothing to set. */
export function FigureViewer(props: ViewerProps<'table', ToolFigure>): ReactNode {
  const { value, presentation, settings, label } = props;
  const { figure } = presentation as Extract<Presentation, { type: 'figure' }>;
  const { result, error } = useTask(
    useCallback(() => buildDrawing(figure, value, settings), [figure, value, settings]),
  );
  const fit = useCallback(() => result as Drawing, [result]);
  if (!result) return <Pending error={error} />;
  const variants = [{ source: () => ({ figure, data: value, settings }) }];
  return (
    <div className="whole">
      <FittedView fit={fit} name={`${label}-${figure}`} variants={variants} />
    </div>
  );
}
