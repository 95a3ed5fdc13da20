/**
 * The settings of every figure and viewer. A display tool's options, a viewer's controls and a
 * saved view all come from these declarations. Those with a label and help are also options.
 */
import { listRecordSets } from '../model/identity';
import { referTo } from '../model/lookup';
import {
  getDefault,
  isAllowed,
  type OptionRecord,
  type OptionValues,
  type ValueSpec,
} from '../model/options';
import type { Output } from '../model/output';

export const SCHEME_TITLES = {
  clustal: 'Clustal X',
  colorblind: 'Colour-blind safe',
  zappo: 'Zappo',
  taylor: 'Taylor',
  hydrophobicity: 'Hydrophobicity',
  identity: 'Per cent identity',
  reference: 'Same as the reference',
  none: 'No colour',
};
export type SchemeName = keyof typeof SCHEME_TITLES;
export const SCHEME_NAMES = Object.keys(SCHEME_TITLES) as SchemeName[];

const flag = { type: 'flag' } as const;
const text = { type: 'text', default: '' } as const;
const index = { type: 'integer', min: 0 } as const;
const position = { type: 'integer', default: 1 } as const;

const width = {
  type: 'number',
  label: 'Page width (mm)',
  default: 180,
  min: 50,
  max: 5000,
  help: 'The width to fit, in millimetres. Most journals use 85 for one column and 180 for two. Names are never cut, so long names can make the figure wider.',
} as const;

const columns = {
  type: 'integer',
  label: 'Columns per block',
  min: 0,
  help: 'Starts a new block after this many columns, at any page width. 0 gives one block.',
} as const;

export const SHEET_OPTIONS = {
  scheme: {
    type: 'choice',
    label: 'Colours',
    choices: SCHEME_NAMES,
    default: 'clustal',
    help: 'clustal colours residues that fit their column, by the rules of Clustal X; colorblind, zappo, taylor and hydrophobicity colour every residue; identity shades by the share of rows that agree; reference colours what equals the reference row.',
  },
  notracks: { ...flag, label: 'Hide tracks', help: 'Leaves out the tracks under each sequence.' },
  width,
  columns,
} as const;

export const ALIGNMENT_OPTIONS = {
  ref: {
    type: 'text',
    label: 'Reference',
    aliases: ['reference'],
    help: 'The name or the number of the row that the others are compared with. The default is the first.',
  },
  ...SHEET_OPTIONS,
} as const;

export const LOGO_OPTIONS = {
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
    help: 'Turns off the correction for small samples, which subtracts 19 / (2 n ln 2) bits from a column of n residues. With it, a column of fewer than four residues is empty.',
  },
  first: { type: 'integer', label: 'First position', min: 1, help: 'The first column to show.' },
  last: { type: 'integer', label: 'Last position', min: 1, help: 'The last column to show.' },
  width,
  columns,
} as const;

export const TREE_OPTIONS = {
  layout: {
    type: 'choice',
    label: 'Layout',
    choices: ['rectangular', 'circular', 'unrooted'],
    default: 'rectangular',
    help: 'A circular or unrooted tree becomes wider than the page if its names need the space.',
  },
  color: {
    type: 'text',
    label: 'Colour by',
    aliases: ['colour'],
    help: 'Metadata or a property; or organism (from the description), length, prefix or suffix (HBB and HUMAN in HBB_HUMAN).',
  },
  root: {
    type: 'text',
    label: 'Root',
    help: 'midpoint, or the names or numbers of leaves, as in "A,B". The root goes above their smallest clade, in the figure only.',
  },
  ladderize: {
    type: 'choice',
    label: 'Ladderize',
    choices: ['none', 'smallest', 'largest'],
    default: 'none',
    help: 'Puts the smallest or the largest clade first at each fork.',
  },
  collapse: {
    type: 'text',
    label: 'Collapse',
    help: 'Clades to draw as triangles, each given by two of its leaves, as in "A,B;C,D".',
  },
  support: {
    type: 'number',
    label: 'Least support shown',
    default: 0,
    min: 0,
    help: 'Supports below this value are not printed. Use the scale of the tree’s own supports.',
  },
  nosupport: { ...flag, label: 'Hide supports', help: 'Prints no supports.' },
  cladogram: { ...flag, label: 'Ignore branch lengths', help: 'Shows the branching order only.' },
  width,
} as const;

export const STRUCTURE_OPTIONS = {
  style: {
    type: 'choice',
    label: 'Style',
    choices: ['cartoon', 'trace', 'sticks', 'spheres'],
    default: 'cartoon',
    help: 'A chain that has only CA atoms is drawn as a trace, not as a cartoon.',
  },
  color: {
    type: 'text',
    label: 'Colour by',
    aliases: ['colour'],
    help: 'A track such as pdbgeo.rsa; or structure, chain, position, ss or bfactor. The default is structure or chain if there are several, and otherwise position.',
  },
  model: {
    type: 'integer',
    label: 'Model',
    default: 1,
    min: 0,
    help: 'Which model of an NMR ensemble to show. 0 shows them all.',
  },
  water: { ...flag, label: 'Show water', help: 'Shows water molecules too.' },
  width: { ...width, advanced: true, help: 'The width of an SVG, in millimetres.' },
} as const;

/** Sequences that are not aligned have no colour, unless `color` gives them one. */
const scheme = { ...SHEET_OPTIONS.scheme, default: 'none' } as const;

/** Keeps the rows that hold the text `filter`, and sorts them by the column `sort`, from 0. */
const TABLE = { filter: text, sort: index, descending: flag } as const;

/** A `zoom` is a step of the viewer's zoom buttons. It does not change a saved figure. */
const SETTINGS = {
  alignment: {
    ...ALIGNMENT_OPTIONS,
    /** Shows each row's coverage of the reference and its identity to it. */
    compare: flag,
    /** The tree beside the rows: the one that came with them, a computed one, or none. */
    tree: { type: 'choice', choices: ['given', 'computed', 'none'], default: 'given' },
    zoom: { ...index, max: 4, default: 3 },
  },
  sequences: { ...SHEET_OPTIONS, scheme, filter: text },
  /** `sequence` picks one, from 0. An `overview` leaves out the blocks that show each residue. */
  features: {
    scheme,
    width,
    columns,
    sequence: index,
    overview: flag,
    zoom: { ...index, default: 0 },
  },
  logo: { ...LOGO_OPTIONS, profile: index },
  tree: { ...TREE_OPTIONS, zoom: index },
  /** `structure` picks one, from 1, or 0 for all. `turn` is a quaternion, written `x,y,z,w`. */
  structure: { ...STRUCTURE_OPTIONS, structure: index, turn: text },
  /** With `values`, the cells are as large as their numbers need. */
  matrix: { width, values: flag, zoom: { ...index, max: 4 } },
  hits: {
    ...TABLE,
    sort: {
      type: 'choice',
      choices: ['subject', 'start', 'evalue', 'bits', 'identity', 'cover', 'round'],
    },
    query: index,
    round: index,
    /** The indices of the ticked hits, separated by commas. */
    ticked: text,
    /** How many hits get a line in a saved figure. Its coverage counts them all. */
    lines: index,
    width,
  },
  /** One `cluster` alone, from 0. */
  graph: { cluster: index },
  table: TABLE,
  properties: TABLE,
  profiles: TABLE,
  files: { ...TABLE, opened: index },
  /** Columns go by their indices, since names may repeat. A column of text gives categories. */
  plot: { type: { type: 'choice', choices: ['line', 'bar', 'scatter'] }, x: index, y: index },
  dotplot: {
    xName: text,
    yName: text,
    xFirst: position,
    xLast: position,
    yFirst: position,
    yLast: position,
    caption: text,
  },
  ramachandran: { name: text },
  /**
   * `chains` has a line for each chain on the axes: its id, its first position, and a mark for each
   * position, separated by tabs. The mark is `-` where there are no coordinates.
   */
  contacts: { name: text, caption: text, chains: text },
} as const satisfies Record<string, Record<string, ValueSpec>>;

export type ViewName = keyof typeof SETTINGS;
export type Settings<Name extends ViewName> = OptionValues<(typeof SETTINGS)[Name]>;

/** A setting that is missing or not valid gets its default, and the others stay as they are. */
export function readSettings<Name extends ViewName>(
  name: Name,
  given: OptionRecord = {},
): Settings<Name> {
  const specs: Record<string, ValueSpec> = SETTINGS[name];
  const entries = Object.entries(specs).map(([field, spec]) => [
    field,
    isAllowed(spec, given[field]) ? given[field] : getDefault(spec),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Settings<Name>;
}

/** The settings that the user has left, or else those that the tool gave, or else the defaults. */
export function resolveSettings<Name extends ViewName>(
  name: Name,
  { value, presentation }: Pick<Output, 'value' | 'presentation'>,
  saved?: OptionRecord,
): Settings<Name> {
  if (saved || presentation?.type !== 'figure' || presentation.figure !== name) {
    return readSettings(name, saved);
  }
  // The first release stored the reference of an alignment as an index.
  const { reference } = presentation.settings;
  if (typeof reference !== 'number') return readSettings(name, presentation.settings);
  const names = listRecordSets(value)
    .flat()
    .map(({ id }) => id);
  return readSettings(name, { ...presentation.settings, ref: referTo(names, reference) });
}
