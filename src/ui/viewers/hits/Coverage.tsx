import { useMemo, type ReactNode } from 'react';
import { countDepths, coverageDrawing, gradeLegend } from '../../../core/figures/hits/coverage';
import { indented, padded, stack } from '../../../core/figures/stack';
import type { Hit } from '../../../core/model/hits';
import { count } from '../../../core/model/words';
import { DrawingView } from '../canvas/DrawingView';
import { useViewport } from '../canvas/viewport';

const LEFT = 44;
const RIGHT = 20;

export function Coverage({ hits, length }: { hits: readonly Hit[]; length: number }): ReactNode {
  const viewport = useViewport();
  const track = Math.max(100, viewport.view.width - LEFT - RIGHT);
  const depths = useMemo(() => countDepths(hits, length), [hits, length]);
  const drawing = useMemo(() => {
    const coverage = coverageDrawing(depths, LEFT, track);
    return padded(stack(coverage.title, [coverage, indented(gradeLegend(track), LEFT)]), 0, 6);
  }, [depths, track]);
  function describe(x: number): string | undefined {
    const index = Math.floor(((x - LEFT) / track) * length);
    const depth = depths.at(-1)?.[index];
    return depth === undefined ? undefined : `Position ${index + 1}: ${count(depth, 'hit')}`;
  }
  const caption = 'Click a subject to see its alignment. Tick hits to use them in another step.';
  return <DrawingView drawing={{ ...drawing, caption, describe }} viewport={viewport} />;
}
