import { columnCount, type Alignment } from '../../model/alignment';
import { annotationNames, getRange, type Sequence, type Tracks } from '../../model/sequence';
import type { Tree, TreeNode } from '../../model/tree';
import { describeData } from '../../model/words';
import { swatchLegend, type Swatch } from '../legend';
import { getSequences, type Listed } from '../sequences';
import { padded, paintAt, stack } from '../stack';
import { getTrackStates } from '../states';
import { UNITS_PER_MM, type Drawing } from '../surface';
import { rowOrder, rowsAndTree, TREE_WIDTH, treeBeside } from './withTree';
import {
  CONSENSUS_RULE,
  CONSERVATION_RULE,
  summariseColumns,
  type ColumnSummary,
} from '../../methods/columns/summary';
import { RULER_HEIGHT } from './paintLines';
import { stateSwatches, torsionLegend } from '../tracks/paintTracks';
import { agreement } from '../../methods/columns/identity';
import { agreementRule, formatPercent } from './reference';
import type { SchemeName } from './schemeNames';
import { makeColouring, schemeSwatches, type Colouring } from './schemes';
import { columnLines, sumHeights, PRINT_CELL, rowLines, trackExtents } from './sheet';
import type { Extent } from '../tracks/strip';
import {
  blockDrawings,
  frameFor,
  MARGIN,
  type Frame,
  type Passage,
  type Statistic,
  type Wrapping,
} from './wrapped';

export interface SheetSettings {
  scheme: SchemeName;
  /** Page width in millimetres. */
  width: number;
  /** Columns per block instead; 0 for one block. */
  columns?: number;
  /** The row that others are compared with. */
  reference?: number;
  /** Show each row's coverage of the reference and identity to it. */
  compare?: boolean;
  hideTracks?: boolean;
  /** A tree of the rows, for an alignment that does not come with one. */
  tree?: TreeNode[];
}

function planWrapping({ width, columns }: SheetSettings, taken = 0): Wrapping {
  return { room: width * UNITS_PER_MM - taken, columns: columns === 0 ? Infinity : columns };
}

function drawLegend(swatches: Swatch[], trackNames: readonly string[], frame: Frame): Drawing {
  const shapes = trackNames.some((name) => name.endsWith('.ss'))
    ? stateSwatches(getTrackStates('ss'), 'HE', false)
    : [];
  const room = Math.max(frame.width, 320) - 2 * MARGIN;
  const parts = [swatchLegend('', [...swatches, ...shapes], room), ...torsionLegend(trackNames)];
  return padded(stack('Legend', parts), MARGIN, 6);
}

/** The alignment's own column tracks, then the two that every picture of it has. */
export function footerTracks(alignment: Alignment, summary: ColumnSummary): Tracks {
  const own = alignment.columnTracks ?? {};
  const hasConsensus = Object.keys(own).some((name) =>
    /^consensus(\.(seq\w*|residues?))?$/i.test(name),
  );
  return {
    ...own,
    ...(hasConsensus ? {} : { Consensus: summary.consensus }),
    [Object.hasOwn(own, 'Conservation') ? 'Conservation (entropy)' : 'Conservation']:
      summary.conservation,
  };
}

function computeStatistics(rows: readonly string[], reference: number): Statistic[] {
  const agreements = rows.map((row) => agreement(row, rows[reference]));
  return [
    { heading: 'cov %', texts: agreements.map(({ coverage }) => formatPercent(coverage)) },
    { heading: 'id %', texts: agreements.map(({ identity }) => formatPercent(identity)) },
  ];
}

function withTree(block: Drawing, tree: Drawing): Drawing {
  return {
    ...block,
    width: block.width + TREE_WIDTH,
    paint(surface, palette) {
      paintAt(surface, palette, tree, MARGIN - 4, RULER_HEIGHT);
      paintAt(surface, palette, block, TREE_WIDTH, 0);
    },
  };
}

/** A tree that carries its alignment is drawn beside the rows, and orders them. */
export function alignmentDrawing(data: Alignment | Tree, settings: SheetSettings): Drawing {
  const { alignment, nodes = settings.tree } = rowsAndTree(data);
  const { sequences, rows } = alignment;
  const { scheme, reference = 0, compare, hideTracks } = settings;
  const summary = summariseColumns(rows);
  const extents = hideTracks ? undefined : trackExtents(sequences.map(({ tracks }) => tracks));
  const body = rowLines(alignment, rowOrder(rows.length, nodes), extents);
  const footer = columnLines(footerTracks(alignment, summary)).map((line) => ({
    ...line,
    top: line.top + sumHeights(body) + 0.25,
  }));
  const lines = [...body, ...footer];
  const labels = lines.map(({ label }) => label);
  const statistics = compare ? computeStatistics(rows, reference) : [];
  const frame = frameFor(
    alignment,
    labels,
    statistics,
    planWrapping(settings, nodes ? TREE_WIDTH : 0),
  );
  const tree = nodes && treeBeside(nodes, body, PRINT_CELL.height);
  const colouring = makeColouring(scheme, summary, rows[reference]);
  const passage = { source: alignment, lines, length: columnCount(alignment), colouring, first: 1 };
  const trackNames = lines.flatMap(({ track }) => track ?? []);
  const own = footer.some((line) => line.values() === summary.consensus);
  const rules = own ? [CONSENSUS_RULE, CONSERVATION_RULE] : [CONSERVATION_RULE];
  if (compare && sequences.length) rules.unshift(agreementRule(sequences[reference].id));
  return stack(
    `Alignment of ${describeData(alignment)}`,
    [
      ...blockDrawings(frame, passage).map((block) => (tree ? withTree(block, tree) : block)),
      drawLegend(schemeSwatches(scheme, true), trackNames, frame),
    ],
    rules.join(' '),
  );
}

export function sequencePassage(
  sequence: Sequence,
  colouring: Colouring,
  extents?: Map<string, Extent>,
): Passage {
  const source = { sequences: [sequence], rows: [sequence.residues] };
  return {
    source,
    lines: rowLines(source, [0], extents),
    length: sequence.residues.length,
    colouring,
    first: getRange(sequence).first,
  };
}

/** Each sequence by itself, with its tracks under it. */
export function sequencesDrawing(data: Listed, settings: SheetSettings): Drawing {
  const sequences = getSequences(data);
  const { scheme, hideTracks } = settings;
  const extents = hideTracks ? undefined : trackExtents(sequences.map(({ tracks }) => tracks));
  const trackNames = hideTracks ? [] : annotationNames(sequences, 'tracks');
  const frame = frameFor(
    { sequences, rows: sequences.map(({ residues }) => residues) },
    [...sequences.map(({ id }) => id), ...trackNames],
    [],
    planWrapping(settings),
  );
  const passages = sequences.map((sequence) => {
    const blocks = blockDrawings(frame, sequencePassage(sequence, makeColouring(scheme), extents));
    return padded(stack(sequence.id, blocks), 0, 6);
  });
  const legend = drawLegend(schemeSwatches(scheme, false), trackNames, frame);
  return stack(describeData(data), [...passages, legend]);
}
