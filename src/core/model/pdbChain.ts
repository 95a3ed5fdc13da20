/** What culling needs to know of a protein chain in the PDB. What is not known is absent. */
export interface PdbChain {
  /** `<entry><chain>`. */
  id: string;
  entry: string;
  length: number;
  residues?: string;
  /** In Leaf's abbreviations: `XRAY`, `NMR`, `EM`; `NA` for any other. */
  method?: string;
  /** In ångströms. */
  resolution?: number;
  rValue?: number;
  rFree?: number;
  alphaCarbonsOnly: boolean;
  description?: string;
  /** A sequence database, and the chain's code in it. */
  database?: string;
  databaseCode?: string;
  organism?: string;
}

/** Entries of the PDB that meet all of these. */
export interface PdbQuery {
  /** Words to look for, or a query of RCSB's search API as JSON. */
  text?: string;
  organism?: string;
  xrayOnly: boolean;
  worstResolution?: number;
  /** In place of a search. */
  codes?: readonly string[];
}

export const XRAY = 'XRAY';

const METHODS: Record<string, string> = {
  'X-RAY DIFFRACTION': XRAY,
  'ELECTRON MICROSCOPY': 'EM',
  'FIBER DIFFRACTION': 'FIBER',
  'INFRARED SPECTROSCOPY': 'FTIR',
  'NEUTRON DIFFRACTION': 'NEUTRON',
  'POWDER DIFFRACTION': 'POWDER',
  'SOLID-STATE NMR': 'NMR',
  'SOLUTION NMR': 'NMR',
  NMR: 'NMR',
};

/** From the wwPDB's words. Of several methods, X-ray diffraction counts first. */
export function abbreviateMethod(words: string | undefined): string | undefined {
  if (!words) return undefined;
  return Object.entries(METHODS).find(([name]) => words.toUpperCase().includes(name))?.[1] ?? 'NA';
}
