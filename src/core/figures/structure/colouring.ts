import { annotationNames } from '../../model/sequence';
import { findExtent } from '../extent';
import { rampLegend, swatchLegend, type Swatch } from '../legend';
import { DARK, rampThrough, wheel } from '../palette';
import { padded, stack } from '../stack';
import { getTrackStates, isTorsion, type States } from '../states';
import type { Drawing } from '../surface';
import type { Scene, SceneResidue } from './scene';

export interface SceneColouring {
  /** One `#rrggbb` for each residue of the scene, the same in either theme. */
  colours: string[];
  legend(room: number): Drawing;
}

/** Lighting darkens a colour, so these are the palette's bright hues. */
const HUES = DARK.series;
const NEUTRAL = '#d8dcda';
const NO_VALUE = '#737a77';
const MOST_SWATCHES = 24;
const MARGIN = 12;

/** Like viridis it grows lighter, but from a colour in which shading still shows. */
const sequential = rampThrough('#6064d8 #3f9fd6 #2fc79b #9bdb4d #fde725');
const diverging = rampThrough('#d73027 #fc8d59 #f5eec0 #74add1 #3a66b0');
const rainbow = rampThrough('#3a66d0 #2fb5d8 #4cc25c #f2d13e #f0843c #d73027');

type Value<T> = (residue: SceneResidue) => T | undefined;

const swatch = (label: string, colour: string): Swatch => ({ label, colour: () => colour });

/** Hues in the order in which the classes appear. Past the last, they repeat. */
function byClass(title: string, { residues }: Scene, getClass: Value<string>): SceneColouring {
  const hues = new Map<string, string>();
  const colours = residues.map((residue) => {
    const name = getClass(residue);
    if (name === undefined) return NO_VALUE;
    if (!hues.has(name)) hues.set(name, HUES[hues.size % HUES.length]);
    return hues.get(name) as string;
  });
  const swatches = [...hues].slice(0, MOST_SWATCHES).map(([name, hue]) => swatch(name, hue));
  const whole = hues.size > swatches.length ? ` (${swatches.length} of ${hues.size})` : '';
  if (colours.includes(NO_VALUE)) swatches.push(swatch('no value', NO_VALUE));
  return { colours, legend: (room) => swatchLegend(title + whole, swatches, room) };
}

function byState(title: string, scene: Scene, states: States, of: Value<string>): SceneColouring {
  const known = Object.keys(states).length > 0;
  const letters = scene.residues.map((residue) => of(residue)?.trim());
  const others = [...new Set(letters)].filter((each) => each && !states[each]).sort();
  const marks = others.filter((each) => !'-.'.includes(each ?? ''));
  const makeSwatch = (letter: string | undefined): [label: string, colour: string] => {
    if (!letter) return ['no value', NO_VALUE];
    const state = states[letter];
    if (state) return [state.label, HUES[state.hue ?? -1] ?? NEUTRAL];
    if (!marks.includes(letter)) return ['none', NEUTRAL];
    return [letter, known ? HUES[HUES.length - 1] : HUES[marks.indexOf(letter) % HUES.length]];
  };
  const present = new Set(letters);
  const order = [...Object.keys(states), ...others, '', undefined].filter((each) =>
    present.has(each),
  );
  const swatches = [...new Map(order.map(makeSwatch))].map(([label, colour]) =>
    swatch(label, colour),
  );
  return {
    colours: letters.map((letter) => makeSwatch(letter)[1]),
    legend: (room) => swatchLegend(title, swatches, room),
  };
}

interface Scale {
  low: number;
  high: number;
  colourAt: (share: number) => string;
  /** What the legend says at its ends, if not the numbers. */
  ends?: [string, string];
}

/** Torsions go round; values on both sides of zero have it in the middle, red below and blue above. */
function scaleFor(name: string, values: readonly number[]): Scale {
  if (isTorsion(name)) return { low: -180, high: 180, colourAt: wheel };
  const [low, high] = findExtent([values]);
  const most = Math.max(-low, high);
  if (low < 0 && high > 0) return { low: -most, high: most, colourAt: diverging };
  return { low, high, colourAt: sequential };
}

function byNumber(name: string, scene: Scene, of: Value<number>, given?: Scale): SceneColouring {
  const values = scene.residues.map((residue) => of(residue) ?? NaN);
  const { low, high, colourAt, ends } = given ?? scaleFor(name, values);
  const colours = values.map((value) =>
    Number.isFinite(value) ? colourAt((value - low) / (high - low)) : NO_VALUE,
  );
  const scale = rampLegend(name, ends ?? [low, high], colourAt);
  const lacking = colours.includes(NO_VALUE) ? [swatch('no value', NO_VALUE)] : [];
  return { colours, legend: (room) => stack(name, [scale, swatchLegend('', lacking, room)]) };
}

function byTrack(name: string, scene: Scene): SceneColouring {
  const tracks = scene.chains.map(({ sequence }) => scene.sequences[sequence]?.tracks?.[name]);
  const textual = tracks.some((track) => typeof track === 'string');
  const ofKind = tracks.map((track) =>
    (typeof track === 'string') === textual ? track : undefined,
  );
  const getValue = ({ chain, letter }: SceneResidue): unknown => ofKind[chain]?.[letter];
  return textual
    ? byState(name, scene, getTrackStates(name), getValue as Value<string>)
    : byNumber(name, scene, getValue as Value<number>);
}

interface Scheme {
  title: string;
  fits?(scene: Scene): boolean;
  colour(scene: Scene): SceneColouring;
}

const SCHEMES: Record<string, Scheme> = {
  structure: {
    title: 'Structure',
    fits: ({ structures }) => structures.length > 1,
    colour: (scene) =>
      byClass('', scene, ({ chain }) => scene.structures[scene.chains[chain].structure]),
  },
  chain: {
    title: 'Chain',
    colour: (scene) =>
      byClass('Chain', scene, ({ chain }) => {
        const { id, structure } = scene.chains[chain];
        const prefix = scene.structures.length > 1 ? `${scene.structures[structure]} ` : '';
        return prefix + (id || 'unnamed');
      }),
  },
  position: {
    title: 'Position',
    fits: ({ sequences }) => sequences.length > 0,
    colour(scene) {
      const toShare: Value<number> = ({ chain, letter }) =>
        letter < 0
          ? undefined
          : letter / (scene.sequences[scene.chains[chain].sequence].residues.length - 1 || 1);
      const ends: Scale['ends'] = ['N', 'C'];
      return byNumber('Position', scene, toShare, { low: 0, high: 1, colourAt: rainbow, ends });
    },
  },
  ss: {
    title: 'Secondary structure',
    fits: ({ chains }) => chains.some(({ sequence, sparse }) => sequence >= 0 && !sparse),
    colour: (scene) =>
      byState('DSSP', scene, getTrackStates('ss'), ({ ss, letter, chain }) =>
        letter < 0 || scene.chains[chain].sparse ? undefined : ss,
      ),
  },
  bfactor: {
    title: 'B-factor',
    fits: ({ residues }) => residues.some(({ bFactor }) => bFactor !== residues[0].bFactor),
    colour: (scene) => byNumber('Mean B-factor', scene, ({ bFactor }) => bFactor),
  },
};

/** What a scene can be coloured by: Patina's own schemes, then the tracks of its proteins. */
export function listColourings(scene: Scene): { value: string; title: string }[] {
  const own = Object.entries(SCHEMES).filter(([, scheme]) => scheme.fits?.(scene) ?? true);
  const tracks = annotationNames(scene.sequences, 'tracks');
  return [
    ...own.map(([value, { title }]) => ({ value, title })),
    ...tracks
      .filter((name) => !Object.hasOwn(SCHEMES, name))
      .map((value) => ({ value, title: value })),
  ];
}

/** Tells the structures apart if there are several, or else the chains, or else the positions. */
function defaultColouring({ structures, chains, residues }: Scene): string {
  if (structures.length > 1) return 'structure';
  const polymers = new Set(
    residues.flatMap(({ guide, chain }) => (guide < 0 ? [] : chains[chain].id)),
  );
  return polymers.size === 1 && residues.some(({ letter }) => letter >= 0) ? 'position' : 'chain';
}

/** The colouring that a name stands for, in any case; the default one if the scene has no such. */
export function chooseColouring(scene: Scene, name = ''): string {
  const names = listColourings(scene).map(({ value }) => value);
  const found = names.includes(name)
    ? name
    : names.find((each) => each.toLowerCase() === name.toLowerCase());
  return found ?? defaultColouring(scene);
}

/** The legend as it stands under a saved picture. */
export function legendUnder(colouring: SceneColouring, width: number): Drawing {
  return padded(colouring.legend(width - 2 * MARGIN), MARGIN, 6);
}

export function colourScene(scene: Scene, name: string): SceneColouring {
  return Object.hasOwn(SCHEMES, name) ? SCHEMES[name].colour(scene) : byTrack(name, scene);
}
