import { useCallback, type ReactNode } from 'react';
import { dotPlotOf, type DotplotSettings } from '../../figures/dotplot';
import { plotDrawing } from '../../figures/plot/figure';
import { FittedView } from './canvas/FittedView';
import { settingsFor } from './settings';
import type { ViewerProps } from './viewer';

const LARGEST = 560;

export function DotplotViewer({ value, presentation, label }: ViewerProps<'table'>): ReactNode {
  const settings = settingsFor('dotplot', presentation) as DotplotSettings;
  const fit = useCallback(
    (width: number) => plotDrawing(dotPlotOf(value, settings, Math.min(width, LARGEST))),
    [value, settings],
  );
  const source = { figure: 'dotplot', data: value, settings };
  return <FittedView fit={fit} name={`${label}-dotplot`} variants={[{ source: () => source }]} />;
}
