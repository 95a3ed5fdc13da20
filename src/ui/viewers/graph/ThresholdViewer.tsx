import { useCallback, type ReactNode } from 'react';
import { plotDrawing } from '../../../core/figures/plot/figure';
import type { Plot } from '../../../core/figures/plot/plot';
import type { KeptAt } from '../../../core/methods/cull/thresholds';
import type { Graph } from '../../../core/model/graph';
import { Pending } from '../../controls/Notice';
import { FittedView } from '../canvas/FittedView';

import { useBackground } from '../useTask';
import type { ViewerProps } from '../viewer';
import { findGraph } from './findGraph';

function buildPlot(points: readonly KeptAt[], total: number, width?: number): Plot {
  const [x, y] = [points.map(({ threshold }) => threshold), points.map(({ kept }) => kept)];
  return {
    title: 'Sequences kept against threshold',
    caption: `This is an estimate from the pairs found at ${x[0]}%. A run with a higher -p may keep slightly fewer sequences. For a lower threshold, run the tool again.`,
    x: { label: 'Identity threshold (%)', range: [Math.min(95, x[0]), 100] },
    y: { label: 'Sequences kept', range: [0, 1.08 * total] },
    series: [{ name: 'Kept', type: x.length > 1 ? 'line' : 'scatter', x, y }],
    guides: [{ axis: 'y', value: total, label: `All ${total}` }],
    width,
  };
}

export function ThresholdViewer(props: ViewerProps<'graph' | 'sequences'>): ReactNode {
  const graph = findGraph(props.value, props.sides) as Graph;
  const { result, error } = useBackground('keptByThreshold', graph);
  const total = graph.sequences.length;
  const fit = useCallback(
    (width?: number) => plotDrawing(buildPlot(result ?? [], total, width)),
    [result, total],
  );
  if (!result) return <Pending error={error} />;
  return <FittedView fit={fit} name={`${props.label}-thresholds`} variants={[{ source: fit }]} />;
}
