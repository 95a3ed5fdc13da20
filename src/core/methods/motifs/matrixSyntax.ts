import { InputError } from '../../model/errors';
import { ALPHABET } from '../../model/residues';

/** Stands for a forbidden step. Three of them still add up within 32 bits. */
export const FORBIDDEN = -(2 ** 28);

/** The scores of an insert position, in the order in which they are stored. */
const STEP_NAMES = [...'BMID'].flatMap((from) => [...'MIDE'].map((to) => from + to));
export const POSITION_SCORES = [...STEP_NAMES, 'B0', 'B1', 'E0', 'E1', 'D'];

/** A generalised profile (Bucher and Bairoch 1994). Match position `k` precedes insert position `k`. */
export interface GeneralisedProfile {
  length: number;
  /** `POSITION_SCORES` for each position. */
  steps: Int32Array;
  /** Of residue `code` at position `k`, at `code * (length + 1) + k`. */
  match: Int32Array;
  insert: Int32Array;
  /** The first and last match positions whose residues no two matches may share. */
  protect?: [number, number];
  /** The least raw score of each level, from the highest. Level 0 is a true match. */
  levels: { level: number; least: number }[];
  /** A normalised score is `offset + factor * raw`. */
  offset: number;
  factor: number;
}

type Parameters = Partial<Record<string, string>>;

type Block = { keyword: string; parameters: Parameters };

const unusable = (reason: string): InputError => new InputError(reason, '');

function parseBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  for (const [, keyword, name, quoted, plain] of text.matchAll(
    /\/(\w+):|(\w+)\s*=\s*(?:'([^']*)'|([^;/]*))/g,
  )) {
    if (keyword) blocks.push({ keyword, parameters: {} });
    else if (blocks.length) blocks[blocks.length - 1].parameters[name] = quoted ?? plain.trim();
  }
  return blocks;
}

function parseScore(word: string): number {
  if (word.trim() === '*') return FORBIDDEN;
  const score = word.trim() ? Number(word) : NaN;
  if (Number.isInteger(score) && Math.abs(score) < 1e6) return score;
  throw unusable(`has the invalid score “${word}”`);
}

/** The steps that the format forbids unless a profile scores them. All other scores start at 0. */
const FORBIDDEN_BY_DEFAULT = 'BI BD BE MI MD IM ID IE DM DI DE'.split(' ');

/** The parameters of each position: those of its match and its insert position, with defaults. */
function parsePositions(blocks: Block[]): { match: Parameters; insert?: Parameters }[] {
  let defaults: Parameters = Object.fromEntries(FORBIDDEN_BY_DEFAULT.map((name) => [name, '*']));
  const over = (parameters: Parameters): Parameters =>
    Object.assign(Object.create(defaults) as Parameters, parameters);
  const positions: ReturnType<typeof parsePositions> = [{ match: {} }];
  for (const { keyword, parameters } of blocks) {
    const last = positions[positions.length - 1];
    if (keyword === 'DEFAULT') {
      defaults = { ...defaults, ...parameters };
    } else if (keyword === 'M') {
      last.insert ??= defaults;
      positions.push({ match: over(parameters) });
    } else if (keyword === 'I') {
      if (last.insert) positions.push({ match: defaults, insert: over(parameters) });
      else last.insert = over(parameters);
    }
  }
  positions[positions.length - 1].insert ??= defaults;
  return positions;
}

function parseScale(blocks: Block[]): Pick<GeneralisedProfile, 'levels' | 'offset' | 'factor'> {
  const named = (wanted: string): Parameters[] =>
    blocks.filter(({ keyword }) => keyword === wanted).map(({ parameters }) => parameters);
  // Modes below 1 scale the heuristic of pftools, and not the score.
  const [scale] = named('NORMALIZATION')
    .map((each, i): Parameters => ({ MODE: String(i + 1), ...each }))
    .filter(({ MODE }) => Number(MODE) > 0)
    .sort((a, b) => Number(a.PRIORITY ?? a.MODE) - Number(b.PRIORITY ?? b.MODE));
  if (scale && scale.FUNCTION !== 'LINEAR')
    throw unusable(`uses the normalisation ${scale.FUNCTION}, which is not supported`);
  const [offset, factor] = scale ? [Number(scale.R1), Number(scale.R2)] : [0, 1];
  const levels = named('CUT_OFF').map(({ LEVEL, SCORE, N_SCORE, MODE }) => {
    const place = MODE?.split(',').findIndex((mode) => Number(mode) === Number(scale?.MODE)) ?? -1;
    const normalised = N_SCORE?.split(',')[place];
    const least = normalised ? Math.ceil((Number(normalised) - offset) / factor) : Number(SCORE);
    return { level: Number(LEVEL ?? 0), least };
  });
  if (!levels.some(({ level, least }) => level === 0 && Number.isFinite(least)) || !(factor > 0)) {
    throw unusable('has no usable cut-off');
  }
  return { levels: levels.sort((a, b) => b.level - a.level), offset, factor };
}

/** Reads the text of MA lines. An `InputError` says, after the entry's name, why it cannot be used. */
export function parseMatrix(text: string): GeneralisedProfile {
  const blocks = parseBlocks(text);
  const first = (wanted: string): Parameters =>
    blocks.find(({ keyword }) => keyword === wanted)?.parameters ?? {};
  const { ALPHABET: letters = '', TOPOLOGY } = first('GENERAL_SPEC');
  if (letters.length < 20) throw unusable('is not for proteins');
  if (TOPOLOGY === 'CIRCULAR') throw unusable('is circular');

  const positions = parsePositions(blocks);
  const width = positions.length;
  const steps = new Int32Array(width * POSITION_SCORES.length);
  const match = new Int32Array(width * ALPHABET.length);
  const insert = new Int32Array(width * ALPHABET.length);
  const places = [...ALPHABET].map((letter) => letters.indexOf(letter));
  const fill = (table: Int32Array, k: number, listed = '0', unlisted = '0'): void => {
    const scores = listed.split(',').map(parseScore);
    if (scores.length > 1 && scores.length !== letters.length) {
      throw unusable(`has ${scores.length} scores at position ${k} instead of ${letters.length}`);
    }
    const other = parseScore(unlisted);
    places.forEach(
      (place, code) => (table[code * width + k] = place < 0 ? other : (scores[place] ?? scores[0])),
    );
  };
  positions.forEach(({ match: m, insert: i = {} }, k) => {
    fill(match, k, m.M, m.M0);
    fill(insert, k, i.I, i.I0);
    POSITION_SCORES.forEach((name, place) => {
      const word = (name === 'D' ? m : i)[name];
      if (word !== undefined) steps[k * POSITION_SCORES.length + place] = parseScore(word);
    });
  });

  const profile: GeneralisedProfile = {
    length: width - 1,
    steps,
    match,
    insert,
    ...parseScale(blocks),
  };
  const { DEFINITION, N1, N2 } = first('DISJOINT');
  if (DEFINITION === 'PROTECT') {
    profile.protect = [Math.max(1, Number(N1)), Math.min(width - 1, Number(N2))];
    if (!(profile.protect[0] <= profile.protect[1])) throw unusable('has an empty PROTECT range');
  } else if (DEFINITION !== 'UNIQUE') {
    throw unusable('does not say when two matches overlap');
  }
  return profile;
}
