import { useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Painter } from '../../../browser/views/canvasSurface';
import { makeColouring } from '../../../core/figures/alignment/schemes';
import {
  chartHeight,
  labelWidth,
  paintChart,
  paintLabels,
} from '../../../core/figures/features/chart';
import { describeFields, featureLegend } from '../../../core/figures/features/figure';
import { buildLanes } from '../../../core/figures/features/lanes';
import { getSequences, type Listed } from '../../../core/figures/sequences';
import { cellsIn, outline } from '../../../core/figures/surface';
import { sequencesData } from '../../../core/model/data';
import { findSpans } from '../../../core/model/selection';
import { count } from '../../../core/model/words';
import { Select } from '../../controls/Select';
import { describeResidue } from '../alignment/describe';
import { SchemeSelect } from '../alignment/SchemeSelect';
import { Key } from '../canvas/DrawingView';
import { stepAlong } from '../canvas/gridKeys';
import { Pane } from '../canvas/Pane';
import { Scroller } from '../canvas/Scroller';
import { pointIn, reveal, useViewport } from '../canvas/viewport';
import { FigureToolbar } from '../export/ExportMenu';
import { makeVariant, pageVariants } from '../export/variants';
import { Readout, Zoom } from '../parts';
import type { ViewerProps } from '../viewer';
import { useZoom } from './useZoom';

const INDENT = 10;

export function FeaturesViewer(props: ViewerProps<Listed['kind'], 'features'>): ReactNode {
  const { value, settings, onChange, selection, label } = props;
  const { scheme, sequence: chosen = -1 } = settings;
  const sequences = useMemo(() => getSequences(value), [value]);
  const index = chosen in sequences ? chosen : sequences.findIndex(({ tracks }) => tracks);
  const [pointed, setPointed] = useState<number>();
  const viewport = useViewport();
  const { view } = viewport;

  const sequence = sequences[index];
  const { length } = sequence.residues;
  const chart = useMemo(
    () => ({ sequence, lanes: buildLanes(sequence), colouring: makeColouring(scheme) }),
    [sequence, scheme],
  );
  const left = INDENT + labelWidth(chart.lanes.map(({ name }) => name));
  const zoom = useZoom(viewport, length, Math.max(1, view.width - left - INDENT), props);
  const { pitch } = zoom;

  const labels = useMemo<Painter>(
    () => ({
      paint: (surface, palette) =>
        surface.at(INDENT, 0, () => paintLabels(surface, palette, chart, left - INDENT)),
    }),
    [chart, left],
  );
  const lanes = useMemo<Painter>(
    () => ({
      paint(surface, palette, { x, width }) {
        // Shapes start well outside the view, so that they keep their form as it scrolls.
        const [from, to] = cellsIn(x - 4 * width, 9 * width, pitch, length);
        paintChart(surface, palette, chart, { from, to, x: from * pitch, pitch });
      },
    }),
    [chart, pitch, length],
  );
  const legend = useMemo(
    () => featureLegend(chart.lanes, Math.max(view.width, 280)),
    [chart, view.width],
  );

  const shown = { ...view, width: Math.max(0, view.width - left) };
  const residueAt = (x: number): number | undefined =>
    x < length * pitch ? Math.floor(x / pitch) : undefined;
  const height = chartHeight(chart);
  const cursor = pointed !== undefined && pointed < length ? pointed : undefined;
  const spans = useMemo(() => findSpans(selection, [sequence]).get(0), [selection, sequence]);
  const marks: Painter = {
    paint(surface, { ink, accent }) {
      for (const { from, to } of spans ?? []) {
        const box = { x: from * pitch, y: 0, width: (to - from) * pitch, height };
        if (to - from < length) surface.path(outline(box), { fill: accent, opacity: 0.14 });
      }
      if (cursor === undefined) return;
      const box = { x: cursor * pitch, y: 0, width: Math.max(1, pitch), height };
      surface.path(outline(box), { fill: ink, opacity: 0.14 });
    },
  };

  function onKeyDown(event: KeyboardEvent): void {
    const next = stepAlong(event.key, cursor, length, { PageUp: -10, PageDown: 10 });
    if (next === undefined) return;
    event.preventDefault();
    setPointed(next);
    reveal(viewport, shown, { x: next * pitch, y: view.y, width: pitch, height: 0 });
  }

  const request = { figure: 'features', data: sequencesData([sequence]), settings };
  return (
    <div className="viewer">
      <FigureToolbar
        name={`${label}-features`}
        variants={[makeVariant(request, 'overview', { overview: true }), ...pageVariants(request)]}
      >
        {sequences.length > 1 ? (
          <Select
            label="Sequence"
            value={index}
            options={sequences.map(({ id }, value) => ({ value, title: id }))}
            onChange={(sequence) => onChange({ sequence })}
          />
        ) : (
          <strong>{sequence.id}</strong>
        )}
        <span className="muted small">{count(length, 'residue')}</span>
        <SchemeSelect {...props} />
        <Zoom level={zoom.level} levels={zoom.levels} onChange={(level) => zoom.go(level)} />
      </FigureToolbar>
      <Scroller
        viewport={viewport}
        label="Features"
        width={Math.floor(left + length * pitch + INDENT)}
        height={height}
        role="application"
        onKeyDown={onKeyDown}
      >
        <Pane painter={labels} view={{ ...view, x: 0, width: left }} aria-hidden />
        <Pane painter={marks} view={shown} left={left} aria-hidden />
        <Pane
          painter={lanes}
          view={shown}
          left={left}
          label={`Tracks of ${sequence.id}: ${chart.lanes.map(({ name }) => name).join(', ')}`}
          onPoint={(at) => setPointed(at && residueAt(at.x))}
          onDoubleClick={(event) => zoom.go(zoom.levels - 1, residueAt(pointIn(event, shown).x))}
        />
      </Scroller>
      <Readout hint="Point at a residue to see its values, or use the left and right arrows. Double-click to zoom in on it.">
        {cursor === undefined ? undefined : describeResidue(sequence, cursor)}
      </Readout>
      <Key drawing={legend} />
      <p className="muted small">{describeFields(sequence).join(' · ')}</p>
    </div>
  );
}
