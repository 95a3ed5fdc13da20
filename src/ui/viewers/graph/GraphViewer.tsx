import { useCallback, useMemo, useState, type ReactNode } from 'react';
import {
  arrange,
  fateSwatches,
  graphDrawing,
  pickAt,
  type Picked,
} from '../../../core/figures/graph/figure';
import type { Island } from '../../../core/figures/graph/layout';
import { swatchLegend } from '../../../core/figures/legend';
import { padded, stack } from '../../../core/figures/stack';
import type { Drawing } from '../../../core/figures/surface';
import { sequencesData } from '../../../core/model/data';
import type { Graph } from '../../../core/model/graph';
import { segmentKey } from '../../../core/model/identity';
import { findSelected } from '../../../core/model/selection';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { Pending } from '../../controls/Notice';
import { Select } from '../../controls/Select';
import { Key } from '../canvas/DrawingView';
import { Pane } from '../canvas/Pane';
import { Scroller } from '../canvas/Scroller';
import { pointIn, useViewport, type Position } from '../canvas/viewport';
import { FigureToolbar } from '../export/ExportMenu';
import { Readout, SearchField } from '../parts';
import { useLocalSelection } from '../useLocalSelection';
import { useBackground } from '../useTask';
import type { ViewerProps } from '../viewer';
import { findGraph } from './findGraph';
import './graph.css';
import { describePicked, PickedPanel } from './PickedPanel';

type Props = ViewerProps<'graph' | 'sequences', 'graph'>;

/** Beyond these, a cluster is reached by clicking it or by finding one of its sequences. */
const MOST_LISTED = 300;
const OPENINGS = [
  { title: 'FASTA', macro: 'fasta', least: 1 },
  { title: 'Alignment', macro: 'align', least: 2 },
  { title: 'Tree', macro: 'align | bionj', least: 3 },
];

/** One selected sequence, or two that are a pair. */
function readPicked(
  { edges }: Graph,
  [first, second, third]: readonly number[],
): Picked | undefined {
  if (second === undefined) return first === undefined ? undefined : { sequence: first };
  const edge = edges.a.findIndex(
    (a, i) => (a === first || a === second) && a + edges.b[i] === first + second,
  );
  return third === undefined && edge >= 0 ? { sequence: first, edge } : undefined;
}

function Islands(props: Props & { graph: Graph; islands: Island[] }): ReactNode {
  const { graph, islands, settings, onChange, selection, label, onRun } = props;
  const { cluster = -1 } = settings;
  const alone = cluster in islands ? cluster : -1;
  const showAlone = (index: number): void => onChange({ cluster: index < 0 ? undefined : index });
  const keys = useMemo(() => graph.sequences.map(segmentKey), [graph]);
  const selected = useMemo(() => new Set(findSelected(selection, keys)), [selection, keys]);
  const [picked, pick] = useLocalSelection(
    props,
    useCallback((shared) => readPicked(graph, findSelected(shared, keys)), [graph, keys]),
    (local) => {
      const { a, b } = graph.edges;
      if (!local) return [];
      const ends = local.edge === undefined ? [local.sequence] : [a[local.edge], b[local.edge]];
      return ends.map((index) => ({ key: keys[index] }));
    },
  );
  const [pointed, point] = useState<Picked>();
  const [query, setQuery] = useState('');
  const viewport = useViewport();
  const { view } = viewport;
  const sheet = useMemo(
    () => arrange(alone < 0 ? islands : [islands[alone]], view.width || 640),
    [islands, alone, view.width],
  );
  const drawing = useMemo(
    () => graphDrawing(graph, sheet, selected, !!picked),
    [graph, sheet, selected, picked],
  );
  const legend = useMemo(() => swatchLegend('', fateSwatches(graph), 400), [graph]);
  const findComponent = (sequence: number): number =>
    islands.findIndex(({ members }) => members.includes(sequence));
  const current = picked ? findComponent(picked.sequence) : alone;
  const findAt = ({ x, y }: Position): Picked | undefined => pickAt(sheet, x, y);

  function find(text: string): void {
    setQuery(text);
    const wanted = text.trim().toLowerCase();
    const sequence = wanted
      ? graph.sequences.findIndex(({ id }) => id.toLowerCase().includes(wanted))
      : -1;
    pick(sequence < 0 ? undefined : { sequence });
    showAlone(sequence < 0 ? -1 : findComponent(sequence));
  }

  function show(index: number): void {
    showAlone(index);
    pick(index < 0 ? undefined : { sequence: islands[index].members[0] });
  }

  const options = islands.flatMap(({ members }, index) =>
    index < MOST_LISTED || index === alone
      ? { value: index, title: `Cluster ${index + 1} (${members.length})` }
      : [],
  );
  const printed = (): Drawing =>
    stack(drawing.title, [padded(legend, 12, 6), graphDrawing(graph, sheet)], drawing.caption);
  const members = islands[current]?.members.map((member) => graph.sequences[member]) ?? [];
  return (
    <div className="viewer graph-viewer">
      <FigureToolbar name={`${label}-graph`} variants={[{ source: printed }]}>
        <Select
          label="Show"
          value={alone}
          options={[{ value: -1, title: count(islands.length, 'cluster') }, ...options]}
          onChange={show}
        />
        <SearchField label="Find a sequence" query={query} onChange={find} />
        <span className="muted small" role="status">
          {query.trim() && !picked && 'No match'}
        </span>
        {legend.height > 0 && <Key drawing={legend} />}
      </FigureToolbar>
      <Scroller viewport={viewport} label="Graph" width={sheet.width} height={sheet.height}>
        <Pane
          painter={drawing}
          view={view}
          label={drawing.title}
          className={pointed ? 'pane pointing' : 'pane'}
          onPoint={(at) => point(at && findAt(at))}
          onClick={(event) => pick(findAt(pointIn(event, view)))}
        />
      </Scroller>
      <Readout hint={`${drawing.caption} Click to see alignments.`}>
        {pointed && describePicked(graph, pointed)}
      </Readout>
      {members.length > 0 && (
        <div className="toolbar" role="group" aria-label="Open the cluster as">
          <span className="small spacer">
            <strong>Cluster {current + 1}</strong>: {count(members.length, 'sequence')},{' '}
            {count(islands[current].edgeCount, 'pair')}
          </span>
          <span className="small muted">Open as</span>
          {OPENINGS.map(({ title, macro, least }) => (
            <Button
              key={title}
              disabled={members.length < least}
              onClick={() => onRun(sequencesData(members), macro)}
            >
              {title}
            </Button>
          ))}
        </div>
      )}
      {picked && <PickedPanel graph={graph} picked={picked} onPick={pick} />}
    </div>
  );
}

export function GraphViewer(props: Props): ReactNode {
  const graph = findGraph(props.value, props.sides) as Graph;
  const { result, error } = useBackground('layOutGraph', graph);
  return result ? <Islands {...props} graph={graph} islands={result} /> : <Pending error={error} />;
}
