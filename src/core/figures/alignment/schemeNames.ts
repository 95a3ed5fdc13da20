/** Apart from the colours, so that tool declarations can list them at no cost. */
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
