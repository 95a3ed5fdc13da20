import { agreement } from '../../methods/columns/identity';
import {
  CONSENSUS_RULE,
  CONSERVATION_RULE,
  summariseColumns,
  type ColumnSummary,
} from '../../methods/columns/summary';
import { columnCount, type Alignment } from '../../model/alignment';
import { sequencesData } from '../../model/data';
import { annotationNames, getRange, type Sequence, type Tracks } from '../../model/sequence';
import type { Tree } from '../../model/tree';
import { describeData } from '../../model/words';
import { swatchLegend, type Swatch } from '../legend';
import { getSequences, type Listed } from '../sequences';
import type { Settings } from '../settings';
import { padded, paintAt, stack } from '../stack';
import { getTrackStates } from '../states';
import { UNITS_PER_MM, type Drawing } from '../surface';
import { stateSwatches, torsionLegend } from '../tracks/paintTracks';
import type { Extent } from '../tracks/strip';
import { findSequences } from './find';
import { RULER_HEIGHT } from './paintLines';
import { agreementRule, findReference, formatPercent } from './reference';
import { makeColouring, schemeSwatches, type Colouring } from './schemes';
import { columnLines, PRINT_CELL, rowLines, sumHeights, trackExtents } from './sheet';
import { rowOrder, rowsAndTree, TREE_WIDTH, treeBeside, type AlignmentWithTree } from './withTree';
import {
  blockDrawings,
  frameFor,
  MARGIN,
  type Frame,
  type Passage,
  type Statistic,
  type Wrapping,
} from './wrapped';

function planWrapping(
  { width, columns }: Settings<'alignment' | 'sequences'>,
  taken = 0,
): Wrapping {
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
export function alignmentDrawing(
  data: AlignmentWithTree | Tree,
  settings: Settings<'alignment'>,
): Drawing {
  const { alignment, nodes: given } = rowsAndTree(data);
  const nodes = settings.tree === 'none' ? undefined : given;
  const { sequences, rows } = alignment;
  const { scheme, compare, notracks } = settings;
  const reference = findReference(sequences, settings.ref);
  const summary = summariseColumns(rows);
  const extents = notracks ? undefined : trackExtents(sequences.map(({ tracks }) => tracks));
  const body = rowLines(alignment, rowOrder(rows.length, nodes), extents);
  const footer = columnLines(footerTracks(alignment, summary)).map((line) => ({
    ...line,
    top: line.top + sumHeights(body) + 0.25,
  }));
  const lines = [...body, ...footer];
  const labels = lines.map(({ label }) => label);
  const statistics = compare ? computeStatistics(rows, reference) : [];
  const wrapping = planWrapping(settings, nodes ? TREE_WIDTH : 0);
  const frame = frameFor(alignment, labels, statistics, wrapping);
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
export function sequencesDrawing(data: Listed, settings: Settings<'sequences'>): Drawing {
  const { scheme, notracks, filter } = settings;
  const all = getSequences(data);
  const sequences = filter ? findSequences(all, filter).map((index) => all[index]) : all;
  const extents = notracks ? undefined : trackExtents(all.map(({ tracks }) => tracks));
  const trackNames = notracks ? [] : annotationNames(sequences, 'tracks');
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
  return stack(describeData(filter ? sequencesData(sequences) : data), [...passages, legend]);
}
