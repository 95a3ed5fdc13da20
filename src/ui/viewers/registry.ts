import type { ComponentType } from 'react';
import { detectMediaType } from '../../browser/views/mediaType';
import { getSequences, LISTED, type Listed } from '../../core/figures/sequences';
import { toQuantity } from '../../core/figures/table';
import { KIND_NOUNS, type Kind } from '../../core/model/data';
import { hasCoordinates } from '../../core/model/structure';
import type { ToolFigure } from './FigureViewer';
import { findGraph } from './graph/findGraph';
import { defineViewer, type Shown, type Viewer, type ViewerProps } from './viewer';

const hasTracks = (value: Listed): boolean => getSequences(value).some(({ tracks }) => tracks);

/** What a tool such as `protparam` gives: findings about whole sequences, and none about residues. */
const isSummary = (value: Listed): boolean =>
  value.kind === 'sequences' &&
  value.sequences.some(({ properties }) => properties) &&
  !hasTracks(value);

/** Structures open in 3D, unless there are findings about their residues and nothing was moved. */
const isShape = (value: Listed): boolean =>
  value.kind === 'structures' &&
  (!hasTracks(value) || value.structures.some(({ entry }) => entry.frame));

const STRUCTURE = {
  title: '3D',
  kinds: LISTED,
  name: 'structure',
  load: async () => (await import('./structure/StructureViewer')).StructureViewer,
} as const;

const PROPERTIES = {
  title: 'Properties',
  name: 'properties',
  kinds: LISTED,
  load: async () => (await import('./table/TableViewer')).PropertiesViewer,
} as const;

const FEATURES = {
  title: 'Features',
  kinds: LISTED,
  name: 'features',
  load: async () => (await import('./features/FeaturesViewer')).FeaturesViewer,
} as const;

/** For a figure that cannot be drawn from a table alone, but needs the settings of its tool. */
function figureViewer(title: string, figure: ToolFigure): Viewer {
  return defineViewer({
    title,
    kinds: ['table'],
    name: figure,
    fits: (_, presentation) => presentation?.type === 'figure' && presentation.figure === figure,
    load: async () => (await import('./FigureViewer')).FigureViewer,
  });
}

type LoadText = () => Promise<ComponentType<ViewerProps<'text'>>>;

const loadDocument: LoadText = async () => (await import('./text/DocumentView')).DocumentViewer;

const mediaViewer = (title: string, type: string, load: LoadText): Viewer =>
  defineViewer({ title, kinds: ['text'], fits: (value) => detectMediaType(value) === type, load });

/** The first viewer that fits a value opens. */
const VIEWERS: Viewer[] = [
  defineViewer({ ...STRUCTURE, fits: isShape }),
  defineViewer({ ...PROPERTIES, fits: isSummary }),
  defineViewer({
    ...FEATURES,
    fits: (value) => getSequences(value).length === 1 && hasTracks(value),
  }),
  defineViewer({
    title: 'Sequences',
    kinds: ['sequences', 'structures'],
    name: 'sequences',
    fits: (value) => value.kind === 'sequences' || getSequences(value).length > 0,
    load: async () => (await import('./sequences/SequencesViewer')).SequencesViewer,
  }),
  defineViewer({
    title: 'Tree',
    kinds: ['tree'],
    name: 'tree',
    load: async () => (await import('./tree/TreeViewer')).TreeViewer,
  }),
  defineViewer({
    title: 'Alignment',
    kinds: ['alignment', 'tree'],
    name: 'alignment',
    fits: ({ rows }) => !!rows?.length,
    load: async () => (await import('./alignment/AlignmentViewer')).AlignmentViewer,
  }),
  defineViewer({
    title: 'Logo',
    kinds: ['alignment'],
    name: 'logo',
    load: async () => (await import('./LogoViewer')).AlignmentLogoViewer,
  }),
  defineViewer({
    ...FEATURES,
    fits: (value) => getSequences(value).length > 1 && hasTracks(value),
  }),
  defineViewer({
    ...STRUCTURE,
    fits: (value) =>
      !isShape(value) && getSequences(value).some((each) => each.chain && hasCoordinates(each)),
  }),
  defineViewer({
    ...PROPERTIES,
    fits: (value) => !isSummary(value) && getSequences(value).length > 0,
  }),
  defineViewer({
    title: 'Logo',
    kinds: ['profile'],
    name: 'logo',
    fits: ({ profiles }) => profiles.some(({ type }) => type !== 'prosite'),
    load: async () => (await import('./LogoViewer')).ProfileViewer,
  }),
  defineViewer({
    title: 'List',
    name: 'profiles',
    kinds: ['profile'],
    load: async () => (await import('./table/TableViewer')).ProfileListViewer,
  }),
  defineViewer({
    title: 'Graph',
    name: 'graph',
    kinds: ['graph', 'sequences'],
    fits: (value, _, sides) => !!findGraph(value, sides),
    load: async () => (await import('./graph/GraphViewer')).GraphViewer,
  }),
  defineViewer({
    title: 'Thresholds',
    kinds: ['graph', 'sequences'],
    fits(value, _, sides) {
      const graph = findGraph(value, sides);
      return !!graph && !graph.partial && !graph.edges.identity.includes(NaN);
    },
    load: async () => (await import('./graph/ThresholdViewer')).ThresholdViewer,
  }),
  defineViewer({
    title: 'Hits',
    name: 'hits',
    kinds: ['hits'],
    fits: ({ queries }) => queries.length > 0,
    load: async () => (await import('./hits/HitsViewer')).HitsViewer,
  }),
  defineViewer({
    title: 'Heat map',
    kinds: ['matrix'],
    name: 'matrix',
    load: async () => (await import('./MatrixViewer')).MatrixViewer,
  }),
  figureViewer('Dot plot', 'dotplot'),
  figureViewer('Ramachandran plot', 'ramachandran'),
  figureViewer('Contact map', 'contacts'),
  defineViewer({
    title: 'Table',
    name: 'table',
    kinds: ['table'],
    load: async () => (await import('./table/TableViewer')).TableViewer,
  }),
  defineViewer({
    title: 'Plot',
    name: 'plot',
    kinds: ['table'],
    fits: ({ rows }) =>
      rows.length > 1 &&
      rows[0].length > 1 &&
      rows[0].some((cell) => typeof toQuantity(cell) === 'number'),
    load: async () => (await import('./PlotViewer')).PlotViewer,
  }),
  defineViewer({
    title: 'Files',
    name: 'files',
    kinds: ['files'],
    load: async () => (await import('./files/FilesViewer')).FilesViewer,
  }),
  mediaViewer('Picture', 'image/svg+xml', loadDocument),
  mediaViewer('Page', 'text/html', loadDocument),
  mediaViewer(
    'JSON',
    'application/json',
    async () => (await import('./text/JsonViewer')).JsonViewer,
  ),
];

/** Shows what a writer printed, or any value in its natural text form. */
export const TEXT = defineViewer({
  title: 'Text',
  kinds: Object.keys(KIND_NOUNS) as Kind[],
  load: async () => (await import('./text/TextViewer')).TextViewer,
});

/** Offers one more viewer, after the others, for the results that are opened from now on. */
export function addViewer(viewer: Viewer): void {
  VIEWERS.push(viewer);
}

function fits(viewer: Viewer, { value, presentation, sides }: Shown): boolean {
  try {
    return viewer.kinds.includes(value.kind) && (viewer.fits?.(value, presentation, sides) ?? true);
  } catch {
    // A value that a viewer cannot even judge is left to the others.
    return false;
  }
}

/** The viewers that can show a value, the one to open first. Text is always among them. */
export function viewersFor(shown: Shown): Viewer[] {
  const { presentation } = shown;
  const fitting = VIEWERS.filter((viewer) => fits(viewer, shown));
  if (presentation?.type === 'text')
    return presentation.fallback ? [...fitting, TEXT] : [TEXT, ...fitting];
  const asked = fitting.filter(({ name }) => name && name === presentation?.figure);
  return [...new Set([...asked, ...fitting, TEXT])];
}
