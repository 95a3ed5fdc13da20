import { OF_COLUMNS } from '../costs';
import { defineTool, type Topic } from '../tool';
import { format, sheetOptions, width } from './options';
import { dotplot } from './dotplot';
import { view3d } from './view3d';

const color = defineTool({
  name: 'color',
  limits: { sequences: 100_000 },
  acceptsDna: true,
  aliases: ['colour'],
  summary: 'Show sequences or an alignment in colour, with all their tracks',
  description:
    'Shows every track under its sequence: secondary structure as helices and strands shaded by confidence, membrane topology as a sketch, other states as letters, numbers as bars. In the page, sequences with tracks open in a viewer that zooms. An alignment also gets its column tracks, consensus and conservation. The data passes on unchanged.',
  takes: ['alignment', 'sequences', 'structures'],
  gives: 'same',
  options: sheetOptions,
  example: 'color -scheme hydrophobicity',
  load: async () => (await import('./sheets')).color,
});

const mview = defineTool({
  name: 'mview',
  limits: { sequences: 100_000, ...OF_COLUMNS },
  acceptsDna: true,
  summary: 'Show an alignment in colour, with identity and coverage to a reference',
  description:
    'Draws an alignment wrapped to a page, with real residue numbers, consensus and conservation. Coverage is the per cent of the reference’s residues that face a residue of the row; identity is the per cent of those pairs that are identical. After a tree tool, the tree stands beside the rows and orders them. This is Patina’s own figure, not the MView program. The data passes on unchanged.',
  takes: ['alignment', 'tree'],
  gives: 'same',
  options: {
    ref: {
      type: 'text',
      label: 'Reference',
      aliases: ['reference'],
      help: 'The name or the number of the row that the others are compared with. By default the first.',
    },
    ...sheetOptions,
  },
  example: 'align | mview -ref 2 -scheme colorblind',
  load: async () => (await import('./sheets')).mview,
});

const logo = defineTool({
  name: 'logo',
  summary: 'Draw a sequence logo of an alignment or a profile',
  description:
    'Stacks the letters of each column. For an alignment, a stack’s height is the information content, log₂ 20 minus the entropy minus the small-sample correction; gaps and ambiguous letters are not counted and make the stack narrower; rows are not weighted, so cull a redundant set first. For a profile it is the relative entropy to the background. The data passes on unchanged.',
  takes: ['alignment', 'profile'],
  gives: 'same',
  options: {
    units: {
      type: 'choice',
      label: 'Heights',
      choices: ['bits', 'probability'],
      default: 'bits',
      help: 'With probability, every stack has the full height.',
    },
    uncorrected: {
      type: 'flag',
      label: 'No small-sample correction',
      help: 'A few sequences look more conserved than their family is. The correction takes 19 / (2 n ln 2) bits from a column of n residues, which leaves nothing below four.',
    },
    first: { type: 'integer', label: 'First position', min: 1, help: 'The first column to show.' },
    last: { type: 'integer', label: 'Last position', min: 1, help: 'The last column to show.' },
    width,
    columns: sheetOptions.columns,
    format,
  },
  validate: ({ first = 1, last = Infinity }) =>
    first > last ? '-first must not lie after -last.' : undefined,
  citations: [
    'Schneider TD, Stephens RM (1990) Sequence logos: a new way to display consensus sequences. Nucleic Acids Res 18:6097–6100.',
  ],
  example: 'align | logo -first 2 -last 20',
  load: async () => (await import('./logo')).logo,
});

const treeview = defineTool({
  name: 'treeview',
  aliases: ['atv'],
  summary: 'Draw a tree: rectangular, circular or unrooted',
  description:
    'Draws a tree with its supports and a scale bar. A negative branch is drawn with no length. In the page, the tree can be rerooted, ladderized, collapsed and searched, and a clade becomes a new input. The tree passes on unchanged.',
  takes: ['tree'],
  gives: 'same',
  options: {
    layout: {
      type: 'choice',
      label: 'Layout',
      choices: ['rectangular', 'circular', 'unrooted'],
      default: 'rectangular',
      help: 'A circular or unrooted tree grows past the page width if its names need the room.',
    },
    color: {
      type: 'text',
      label: 'Colour by',
      aliases: ['colour'],
      help: 'A property of the sequences; or organism (from the description), length, prefix or suffix (HBB and HUMAN in HBB_HUMAN).',
    },
    support: {
      type: 'number',
      label: 'Least support shown',
      default: 0,
      min: 0,
      help: 'Supports below this are not printed. It is on the scale of the tree’s own supports.',
    },
    cladogram: {
      type: 'flag',
      label: 'Ignore branch lengths',
      help: 'Shows the branching order only.',
    },
    width,
    format,
  },
  example: 'align | bionj | treeview -layout circular -color prefix',
  load: async () => (await import('./treeview')).treeview,
});

export const display: Topic = {
  title: 'Display',
  tools: [color, mview, logo, treeview, dotplot, view3d],
};
