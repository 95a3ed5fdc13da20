/** The library in which the closest known structure is looked for, and how close it has to be. */
export const CLOSEST_DEFAULTS = { d: 'pdb_seq', evalue: 0.001, identity: 20, coverage: 50 };

export type ClosestSettings = typeof CLOSEST_DEFAULTS;
