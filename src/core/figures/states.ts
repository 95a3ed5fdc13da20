/** What the letters of a track mean, and their hues: the same in sheets, features and 3D. */

/** Indices into a palette's `series`. */
export const HUE = { blue: 0, red: 1, green: 2, pink: 3, yellow: 4, sky: 5, violet: 6 };

export interface State {
  label: string;
  /** Absent for a state that is the lack of any other. */
  hue?: number;
  /** Its letter is too common to be worth full ink. */
  quiet?: boolean;
}

export type States = Readonly<Record<string, State | undefined>>;

export const HELIX = { label: 'helix', hue: HUE.red };
export const STRAND = { label: 'strand', hue: HUE.blue };

/** The letters that mark a stretch, whichever track they are in. */
export const REGIONS = {
  M: { label: 'membrane helix', hue: HUE.yellow },
  B: { label: 'membrane strand', hue: HUE.blue },
  S: { label: 'signal peptide', hue: HUE.pink },
  X: { label: 'marked region', hue: HUE.green },
};

const { M, B, S, X } = REGIONS;

const BY_ENDING = new Map<string, States>(
  Object.entries({
    ss: { H: HELIX, E: STRAND, C: { label: 'coil' } },
    ss8: {
      H: { ...HELIX, label: 'α helix' },
      G: { label: '3-10 helix', hue: HUE.yellow },
      I: { label: 'π helix', hue: HUE.pink },
      P: { label: 'polyproline', hue: HUE.violet },
      E: STRAND,
      B: { label: 'bridge', hue: HUE.sky },
      T: { label: 'turn', hue: HUE.green },
      S: { label: 'bend or none' },
      '-': { label: 'bend or none' },
    },
    topology: { M, B, S, I: { label: 'not in a membrane' }, O: { label: 'not in a membrane' } },
    ramachandran: {
      F: { label: 'favoured', quiet: true },
      A: { label: 'allowed', hue: HUE.yellow },
      O: { label: 'outlier', hue: HUE.red },
    },
    origin: {
      C: { label: 'copied' },
      S: { label: 'side chain built', hue: HUE.sky },
      A: { label: 'main chain adjusted', hue: HUE.yellow },
      B: { label: 'built without a template', hue: HUE.red },
    },
    interface: { X: { ...X, label: 'interface' } },
    used: {
      F: { label: 'fitted', hue: HUE.sky },
      O: { label: 'left out of the fit', hue: HUE.red },
    },
    mm: { M, B },
    signal: { S },
    mask: { X },
    GLOBULAR: { X: { ...X, label: 'not globular' } },
  }),
);

export function getSuffix(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** Whether a track holds angles, in degrees from -180 to 180. */
export function isTorsion(name: string): boolean {
  return /^(phi|psi|omega|chi\d)$/.test(getSuffix(name));
}

/** The states of a track, by how its name ends; none if Patina does not know them. */
export function getTrackStates(name: string): States {
  return BY_ENDING.get(getSuffix(name)) ?? {};
}
