import { CELL_CODES, countShare, type ColumnSummary } from '../../methods/columns/summary';
import { ALPHABET, AMINO_ACIDS, STRIDE } from '../../model/residues';
import type { Swatch } from '../legend';
import { mix } from '../palette';
import type { SchemeName } from '../settings';
import { clustalColours } from './clustalRules';

export interface ResidueClass {
  residues: string;
  colour: string;
  label: string;
}

function classes(...rows: [residues: string, colour: string, name?: string][]): ResidueClass[] {
  return rows.map(([residues, colour, name]) => ({
    residues,
    colour,
    label: name ? `${name} ${residues}` : residues,
  }));
}

const CLUSTAL = classes(
  ['ACFILMVW', '#80a0f0', 'hydrophobic'],
  ['KR', '#f01505', 'basic'],
  ['DE', '#c048c0', 'acidic'],
  ['NQST', '#15c015', 'polar'],
  ['HY', '#15a4a4', 'aromatic'],
  ['G', '#f09048'],
  ['P', '#c0c000'],
);
const CONSERVED_CYSTEINE = '#f08080';

/** Okabe and Ito's hues, spread in lightness, which is part of what tells them apart. */
const COLORBLIND = classes(
  ['AILMV', '#d9d9d9', 'aliphatic'],
  ['FWY', '#ffb71c', 'aromatic'],
  ['HKR', '#7ea0f0', 'basic'],
  ['DE', '#d6731b', 'acidic'],
  ['NQST', '#1fcc83', 'polar'],
  ['GP', '#fbdc76'],
  ['C', '#c885b4'],
);

const ZAPPO = classes(
  ['AILMV', '#ffafaf', 'aliphatic'],
  ['FWY', '#ffc800', 'aromatic'],
  ['HKR', '#6464ff', 'basic'],
  ['DE', '#ff0000', 'acidic'],
  ['NQST', '#00ff00', 'polar'],
  ['GP', '#ff00ff'],
  ['C', '#ffff00'],
);

/** Taylor, Protein Eng 10:743 (1997), in the order of the residue codes. */
const TAYLOR =
  'ccff00 0000ff cc00ff ff0000 ffff00 ff00cc ff0066 ff9900 0066ff 66ff00 33ff00 6600ff 00ff00 00ff66 ffcc00 ff3300 ff6600 00ccff 00ffcc 99ff00'
    .split(' ')
    .map((hex, code) => classes([AMINO_ACIDS[code], `#${hex}`])[0]);

/** Steps of the scale of Kyte and Doolittle, J Mol Biol 157:105 (1982). */
const HYDROPHOBICITY = classes(
  ['IVL', '#d6301d', 'hydrophobic'],
  ['FCMA', '#f58d62'],
  ['GTSWYP', '#dcdcdc'],
  ['HEQDN', '#7fb2e0'],
  ['KR', '#2f6fc4', 'hydrophilic'],
);

const IDENTITY_STEPS = [
  { above: 0.8, colour: '#7f9cf5' },
  { above: 0.6, colour: '#adc0f9' },
  { above: 0.4, colour: '#d9e2fc' },
];

/** Black letters must read on every cell, on paper too. */
const lighten = (colour: string): string => mix(colour, '#ffffff', 0.47);
const lightened = (list: readonly ResidueClass[]): ResidueClass[] =>
  list.map((each) => ({ ...each, colour: lighten(each.colour) }));

const CLASSES: Record<SchemeName, readonly ResidueClass[]> = {
  clustal: lightened(CLUSTAL),
  colorblind: COLORBLIND,
  zappo: lightened(ZAPPO),
  taylor: lightened(TAYLOR),
  hydrophobicity: lightened(HYDROPHOBICITY),
  identity: [],
  reference: lightened(CLUSTAL),
  none: [],
};

/** The colour of a residue code in a column; empty for none. */
export type Colouring = (code: number, column: number) => string;

function coloursByCode(list: readonly ResidueClass[]): string[] {
  return [...ALPHABET].map(
    (letter) => list.find(({ residues }) => residues.includes(letter))?.colour ?? '',
  );
}

function remembered(colouring: Colouring): Colouring {
  const columns: (string[] | undefined)[] = [];
  return (code, column) => ((columns[column] ??= [])[code] ??= colouring(code, column));
}

/** Without a summary there are no columns, and a scheme colours by the residue alone. */
export function makeColouring(
  scheme: SchemeName,
  summary?: ColumnSummary,
  reference = '',
): Colouring {
  const colours = coloursByCode(CLASSES[scheme]);
  if (summary && scheme === 'reference') {
    return (code, column) =>
      CELL_CODES[reference.charCodeAt(column)] === code ? colours[code] : '';
  }
  if (summary && scheme === 'identity') {
    return (code, column) => {
      const n = code < AMINO_ACIDS.length ? summary.counts[column * STRIDE + code] : 0;
      const step = IDENTITY_STEPS.find(({ above }) => n > 1 && n / summary.rowCount > above);
      return step?.colour ?? '';
    };
  }
  if (summary && scheme === 'clustal') {
    return remembered((code, column) => {
      if (ALPHABET[code] === 'C' && countShare(summary, column, 'C') > 0.85) {
        return lighten(CONSERVED_CYSTEINE);
      }
      return clustalColours(summary, column, code) ? colours[code] : '';
    });
  }
  return (code) => colours[code];
}

export function schemeSwatches(scheme: SchemeName, aligned: boolean): Swatch[] {
  const entries: { label: string; colour: string }[] = [...CLASSES[scheme]];
  if (aligned && scheme === 'clustal') {
    entries.push({ label: 'conserved C', colour: lighten(CONSERVED_CYSTEINE) });
  }
  if (aligned && scheme === 'identity') {
    for (const { above, colour } of IDENTITY_STEPS) {
      entries.push({ label: `in over ${100 * above}% of rows`, colour });
    }
  }
  return entries.map(({ label, colour }) => ({ label, colour: () => colour }));
}
