export interface Enzyme {
  title: string;
  /** It cuts after these residues, or else before those of `before`. */
  after?: string;
  before?: string;
  /** After a site, these residues stop the cut. */
  blockers?: string;
  /** After a site, these slow it so much that EMBOSS leaves it out. The blockers, if absent. */
  slowers?: string;
}

export const ENZYMES = {
  trypsin: { title: 'trypsin', after: 'KR', blockers: 'P', slowers: 'KRIFLP' },
  lysc: { title: 'Lys-C', after: 'K', slowers: 'P' },
  lysn: { title: 'Lys-N', before: 'K' },
  argc: { title: 'Arg-C', after: 'R', blockers: 'P' },
  aspn: { title: 'Asp-N', before: 'D' },
  gluc: { title: 'Glu-C in bicarbonate', after: 'E', blockers: 'P', slowers: 'KREP' },
  'gluc-phosphate': { title: 'Glu-C in phosphate', after: 'DE', blockers: 'P' },
  chymotrypsin: { title: 'chymotrypsin', after: 'FYWLM', blockers: 'P' },
  'chymotrypsin-high': { title: 'chymotrypsin of high specificity', after: 'FYW', blockers: 'P' },
  cnbr: { title: 'cyanogen bromide', after: 'M' },
} satisfies Record<string, Enzyme>;

export type EnzymeName = keyof typeof ENZYMES;
