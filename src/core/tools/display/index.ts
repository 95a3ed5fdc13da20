import {
  ALIGNMENT_OPTIONS,
  LOGO_OPTIONS,
  SHEET_OPTIONS,
  STRUCTURE_OPTIONS,
  TREE_OPTIONS,
} from '../../figures/settings';
import { FULL_MATRIX_NAMES } from '../../methods/scoring/matrixNames';
import { LONGEST_PROTEIN, OF_COLUMNS } from '../costs';
import { defineTool, type Topic } from '../tool';

const format = {
  type: 'choice',
  label: 'File format',
  choices: ['svg', 'html'],
  default: 'svg',
  help: 'The format of the printed or downloaded figure: an SVG picture, or an HTML page with the picture and its caption. The viewer can also save a PNG.',
} as const;

const color = defineTool({
  name: 'color',
  limits: { sequences: 100_000 },
  acceptsDna: true,
  aliases: ['colour'],
  summary: 'Show sequences or an alignment in colour, with all their tracks',
  description:
    'Shows every track under its sequence. Secondary structure is drawn as helices and strands shaded by confidence, membrane topology as a sketch, other states as letters, and numbers as bars. An alignment also gets its column tracks, consensus and conservation. The data passes on unchanged.',
  takes: ['alignment', 'sequences', 'structures'],
  gives: 'same',
  options: { ...SHEET_OPTIONS, format: { ...format, default: 'html' } },
  example: 'color -scheme hydrophobicity',
  load: async () => (await import('./sheets')).color,
});

const mview = defineTool({
  name: 'mview',
  limits: { sequences: 100_000, ...OF_COLUMNS },
  acceptsDna: true,
  summary: 'Show an alignment in colour, with identity and coverage to a reference',
  description:
    'Draws an alignment wrapped to a page, with real residue numbers, consensus and conservation. Coverage is the per cent of the reference’s residues that are aligned to a residue of the row; identity is the per cent of those pairs that are identical, and X matches nothing. After a tree tool, the rows follow the tree drawn beside them. This is Patina’s own figure, not the MView program. The data passes on unchanged.',
  takes: ['alignment', 'tree'],
  gives: 'same',
  options: { ...ALIGNMENT_OPTIONS, format: { ...format, default: 'html' } },
  example: 'align | mview -ref 2 -scheme colorblind',
  load: async () => (await import('./sheets')).mview,
});

const logo = defineTool({
  name: 'logo',
  summary: 'Draw a sequence logo of an alignment or a profile',
  description:
    'Stacks the letters of each column. For an alignment, the height is the information content: log₂ 20 minus the entropy minus the small-sample correction. Gaps and ambiguous letters are not counted and make the stack narrower. Rows are not weighted, so cull a redundant set first. For a profile, the height is the relative entropy to the background. The data passes on unchanged.',
  takes: ['alignment', 'profile'],
  gives: 'same',
  options: { ...LOGO_OPTIONS, format },
  validate: ({ first = 1, last = Infinity }) =>
    first > last ? '-first must not be greater than -last.' : undefined,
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
    'Draws a tree with its supports and a scale bar. A negative branch is drawn with no length. Rerooting, ladderizing and collapsing change the figure and the page’s downloads, but the next step gets the tree unchanged.',
  takes: ['tree'],
  gives: 'same',
  options: { ...TREE_OPTIONS, format },
  example: 'align | bionj | treeview -layout circular -color prefix',
  load: async () => (await import('./treeview')).treeview,
});

const dotplot = defineTool({
  name: 'dotplot',
  specialCase: true,
  summary: 'Draw a dot plot of two sequences, or of one against itself',
  description:
    'Draws a line wherever a window of one sequence scores well against a window of the other, without gaps. Repeats show as parallel lines, insertions as steps, and low complexity as blocks. The result is a table of lines.',
  takes: ['sequences'],
  gives: 'table',
  options: {
    x: {
      type: 'text',
      label: 'Across',
      help: 'The name or the number of a sequence. The default is the first.',
    },
    y: {
      type: 'text',
      label: 'Down',
      help: 'The name or the number of a sequence. The default is the second, or the only one.',
    },
    window: {
      type: 'integer',
      default: 10,
      min: 1,
      max: 1000,
      aliases: ['windowsize'],
      label: 'Window',
      help: 'The number of residues compared at a time. Longer windows find weaker similarity.',
    },
    threshold: {
      type: 'integer',
      default: 23,
      label: 'Threshold',
      help: 'The lowest score of a window that is drawn. A lower value also shows more noise.',
    },
    matrix: {
      type: 'choice',
      choices: FULL_MATRIX_NAMES,
      default: 'BLOSUM62',
      advanced: true,
      label: 'Matrix',
      help: 'The scores of pairs of residues.',
    },
    format,
  },
  citations: ['McLachlan AD (1971) J Mol Biol 61:409-424.'],
  limits: { longest: LONGEST_PROTEIN },
  seconds: ({ longest }) => 8e-9 * longest ** 2,
  example: 'dotplot -window 20 -threshold 20',
  load: async () => (await import('./dotplot')).runDotplot,
});

const view3d = defineTool({
  name: 'view3d',
  aliases: ['jmol'],
  summary: 'Show structures in 3D, coloured by chain or by any track',
  description:
    'Draws structures with 3Dmol: proteins, nucleic acids and ligands, without hydrogens. Helices and strands come from dssp. The command line prints one HTML page that needs no network. A sequence is shown as its closest known structure. To superpose structures, run structalign | fit first. For an alignment, the rows that have coordinates or name a chain are shown, and can be coloured by conservation. This is not Jmol. The data passes on unchanged.',
  takes: ['structures', 'alignment'],
  gives: 'same',
  options: {
    ...STRUCTURE_OPTIONS,
    format: {
      ...format,
      choices: ['html', 'svg'],
      default: 'html',
      help: 'The format of the printed or downloaded figure: a page in which you can turn the structure, or a flat SVG of the main chain. The viewer can also save a PNG.',
    },
  },
  citations: [
    'Rego N, Koes D (2015) 3Dmol.js: molecular visualization with WebGL. Bioinformatics 31:1322–1324.',
  ],
  example: 'view3d -color ss',
  exampleInput: '1ubiA',
  load: async () => (await import('./view3d')).runView3d,
});

export const display: Topic = {
  title: 'Display',
  tools: [color, mview, logo, treeview, dotplot, view3d],
};
