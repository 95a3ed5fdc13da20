/** Where the closest known structure is looked for, and how close it has to be. */
export interface ClosestSettings {
  library: string;
  evalue: number;
  /** Both in per cent. */
  identity: number;
  coverage: number;
  /** Without it, a sequence gets only its own structure or the one that it names. */
  search: boolean;
}

export const CLOSEST_DEFAULTS: ClosestSettings = {
  library: 'pdb_seq',
  evalue: 0.001,
  identity: 20,
  coverage: 50,
  search: true,
};
