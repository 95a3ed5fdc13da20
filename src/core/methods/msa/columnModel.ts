import { BACKGROUND } from '../scoring/background';
import { ENDS, FIELDS, FIRST_FEATURE, OCCUPIED, STARTS, UNBROKEN, type Block } from './block';
import { CONTEXT, GAP_SITE, GAP_SKIP, MATCH, PAIR_MODEL } from './pairModel';

/**
 * A block as one side of the pair model. Columns count from 1 here, and every array has a zero
 * on either side, so that the recurrences need no test for the edges.
 */
export interface ColumnModel {
  width: number;
  /** Amino acid frequencies, 20 to a column. */
  frequencies: Float32Array;
  /** The odds of each column against amino acid `a`, from `a * (width + 2)`. */
  odds: Float32Array;
  context: Float32Array;
  /** Opening a gap after this column. */
  site: Float64Array;
  /** What opening a gap opposite this column gains, because some members have one here. */
  opened: Float64Array;
  /** Passing over this column in a short gap, and in a long one. */
  skip: Float64Array;
  longSkip: Float64Array;
  /** Beginning, and ending, the aligned part in this column. */
  begin: Float64Array;
  end: Float64Array;
}

/**
 * How a block departs from a single sequence, for which all of these have no effect. They were
 * fitted to the posteriors of reference pairs between blocks of the tuning cases.
 */
const FITTED = {
  /** Per unit of diversity: averaged context is surer, so it counts for more; and so on. */
  context: 1.3,
  match: 0.1,
  site: -0.2,
  /** The share of the odds that comes from the column's own amino acids, unsmoothed. */
  sharpness: 0.25,
  sharpnessPower: 0.7,
  /** Per unit by which a column is more conserved than the block. */
  conservedMatch: -0.3,
  conservedSite: -2.2,
  /** Gappy columns attract fewer matches, and more gaps. */
  occupancyPower: 0.6,
  gappySite: 0.65,
  opened: 0.6,
};

/** What the pair model needs to know of a column besides its sums. All but the last are 0 to 1. */
interface ColumnState {
  diversity: number;
  occupancy: number;
  conservation: number;
}

/** The sum of the squared weights of the amino acids in the column at `at`. */
function squares(sums: Float32Array, at: number): number {
  let total = 0;
  for (let a = 0; a < 20; a++) total += sums[at + a] * sums[at + a];
  return total;
}

/** The chance that two residues drawn from one column differ: 0 for a single sequence. */
function measureDiversity({ width, sums }: Block): number {
  let [same, all] = [0, 0];
  for (let at = 0; at < width * FIELDS; at += FIELDS) {
    same += squares(sums, at);
    all += sums[at + OCCUPIED] ** 2;
  }
  return Math.max(0, 1 - same / all);
}

function setColumn(
  model: ColumnModel,
  column: number,
  sums: Float32Array,
  state: ColumnState,
): void {
  const { diversity, occupancy, conservation } = state;
  const { width, frequencies, odds, context } = model;
  const at = (column - 1) * FIELDS;
  const occupied = sums[at + OCCUPIED];
  const feature = (f: number): number => sums[at + FIRST_FEATURE + f] / occupied;
  for (let f = 0; f < CONTEXT; f++) {
    context[column * CONTEXT + f] = feature(f) * (1 + FITTED.context * diversity);
  }
  const site =
    feature(GAP_SITE) * (1 + FITTED.site * diversity) * (1 - FITTED.gappySite * (1 - occupancy));
  model.site[column] = Math.exp(site + FITTED.conservedSite * conservation);
  model.skip[column] = Math.exp(feature(GAP_SKIP) * occupancy);
  model.longSkip[column] = PAIR_MODEL.longExtend ** occupancy;

  const logMatch = feature(MATCH) + FITTED.match * diversity + FITTED.conservedMatch * conservation;
  const match = Math.exp(logMatch) * occupancy ** FITTED.occupancyPower;
  const sharpness = FITTED.sharpness * diversity ** FITTED.sharpnessPower;
  const pairOdds = PAIR_MODEL.odds;
  for (let a = 0; a < 20; a++) {
    if (sums[at + a] === 0) continue;
    const frequency = (frequencies[column * 20 + a] = (match * sums[at + a]) / occupied);
    const smoothed = (1 - sharpness) * frequency;
    for (let b = 0; b < 20; b++) odds[b * (width + 2) + column] += smoothed * pairOdds[a * 20 + b];
    odds[a * (width + 2) + column] += (sharpness * frequency) / BACKGROUND[a];
  }
}

export function columnModel(block: Block): ColumnModel {
  const { width, weight, sums } = block;
  const size = width + 2;
  const perColumn = (): Float64Array => new Float64Array(size);
  const model: ColumnModel = {
    width,
    frequencies: new Float32Array(size * 20),
    odds: new Float32Array(size * 20),
    context: new Float32Array(size * CONTEXT),
    site: perColumn(),
    opened: perColumn(),
    skip: perColumn(),
    longSkip: perColumn(),
    begin: perColumn(),
    end: perColumn(),
  };
  const diversity = measureDiversity(block);
  let [started, ended, continuing] = [0, 0, 0];
  for (let column = 1; column <= width; column++) {
    const at = (column - 1) * FIELDS;
    const occupied = sums[at + OCCUPIED];
    model.begin[column] = PAIR_MODEL.flank ** (started / weight);
    started += sums[at + STARTS];
    // Fragments that do not reach a column say nothing of gaps in it.
    const spanning = Math.max(started - ended, occupied);
    model.opened[column] =
      (FITTED.opened * Math.max(0, continuing - sums[at + UNBROKEN])) / spanning;
    ended += sums[at + ENDS];
    continuing = occupied - sums[at + ENDS];
    model.end[column] = PAIR_MODEL.flank ** (1 - ended / weight);
    const occupancy = occupied / spanning;
    const conservation = (squares(sums, at) / occupied ** 2 - (1 - diversity)) * occupancy;
    setColumn(model, column, sums, { diversity, occupancy, conservation });
  }
  return model;
}
