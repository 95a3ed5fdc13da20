import { SCHEME_NAMES } from '../../figures/alignment/schemeNames';
import type { OptionSpecs } from '../option';

export const format = {
  type: 'choice',
  label: 'File format',
  choices: ['svg', 'html'],
  default: 'svg',
  help: 'What the command line prints and a download holds: an SVG picture, or an HTML page with the picture and its caption. The viewer saves PNG too.',
} as const;

export const width = {
  type: 'number',
  label: 'Page width (mm)',
  default: 180,
  min: 50,
  max: 5000,
  help: 'The width to fit, in millimetres; most journals take 85 for one column and 180 for two. Names are never cut, so long ones can make the figure wider.',
} as const;

export const sheetOptions = {
  scheme: {
    type: 'choice',
    label: 'Colours',
    choices: SCHEME_NAMES,
    default: 'clustal',
    help: 'clustal colours residues that fit their column, by the rules of Clustal X; colorblind, zappo, taylor and hydrophobicity colour every residue; identity shades by the share of rows that agree; reference colours what equals the reference row.',
  },
  width,
  columns: {
    type: 'integer',
    label: 'Columns per block',
    min: 0,
    help: 'Wraps after so many columns, whatever the page width. 0 does not wrap.',
  },
  format: { ...format, default: 'html' },
} as const satisfies OptionSpecs;
