import { sum } from '../../model/collections';
import type { Progress } from '../../model/context';
import { findComponents, type Adjacency } from '../graph/adjacency';
import type { Random } from '../random';
import { Separation } from './separation';
import { misfit } from './targets';

/** The price of a misfit and the temperature at which each of the two runs starts. */
const UNCUT_START = [0.1, 0.6];
const SWEPT_START = [0.5, 0.15];
const STAGES = 100;
const MOVES_PER_VERTEX = 10;
const LEAST_MOVES = 2000;
const VISITS_PER_STAGE = 2e6;
/** What a record of misfit costs in the end, in records left out. */
const LAST_PRICE = 30;
/** A move with many rivals is dear to try and seldom pays, so beyond these it is tried less often. */
const FEW_RIVALS = 4;

interface Solution {
  parts: Int32Array;
  cost: number;
}

function anneal(
  state: Separation,
  shares: readonly number[],
  [firstPrice, firstTemperature]: number[],
  random: Random,
  progress: Progress,
): Solution {
  const size = state.parts.length;
  const costAt = (price: number): number => state.leftOut + price * misfit(state.sizes, shares);
  let best = { parts: state.parts.slice(), cost: costAt(LAST_PRICE) };
  for (let stage = 0; stage < STAGES; stage++) {
    progress(stage / STAGES);
    const price = firstPrice * (LAST_PRICE / firstPrice) ** (stage / (STAGES - 1));
    const temperature = firstTemperature * (1 - stage / STAGES);
    const enough = state.visits + VISITS_PER_STAGE;
    let cost = costAt(price);
    let moves = Math.max(LEAST_MOVES, MOVES_PER_VERTEX * size);
    while (moves-- && state.visits < enough) {
      const v = Math.floor(random() * size);
      const part = Math.floor(random() * shares.length);
      if (state.parts[v] === part || (FEW_RIVALS / state.rivals(v, part)) ** 2 < random()) continue;
      state.move(v, part);
      const next = costAt(price);
      if (next > cost - temperature * Math.log(random())) {
        state.undo();
        continue;
      }
      cost = next;
      if (costAt(LAST_PRICE) < best.cost)
        best = { parts: state.parts.slice(), cost: costAt(LAST_PRICE) };
    }
  }
  return best;
}

/** Fills the parts that fall short from the largest component, from its far end inwards. */
function sweep(state: Separation, graph: Adjacency, shares: readonly number[]): Separation {
  const largest = findComponents(graph).reduce((a, b) => (b.size > a.size ? b : a));
  const lack = (part: number): number => shares[part] * sum(state.sizes) - state.sizes[part];
  const home = state.parts[largest.vertices[0]];
  const waiting = [...shares.keys()].filter((part) => part !== home);
  // Components list their vertices breadth first.
  for (const v of largest.vertices.toReversed()) {
    while (waiting.length && lack(waiting[0]) <= 0) waiting.shift();
    if (waiting.length && !state.rivals(v, waiting[0], home)) state.move(v, waiting[0]);
  }
  return state;
}

/**
 * Brings the parts to their shares by leaving out as few vertices as it can: a vertex separator,
 * found by annealing, twice. One run starts uncut and raises the price of a wrong size slowly, so
 * that the cheapest cuts come first. The other refines a sweep, which suits long chains of families.
 */
export function separate(
  graph: Adjacency,
  weights: readonly number[],
  start: Int32Array,
  shares: readonly number[],
  random: Random,
  progress: Progress,
): Int32Array {
  const fresh = (): Separation => new Separation(graph, weights, start.slice(), shares.length);
  const half =
    (from: number): Progress =>
    (share) =>
      progress(from + share / 2, 'cutting a large family');
  const uncut = anneal(fresh(), shares, UNCUT_START, random, half(0));
  const swept = anneal(sweep(fresh(), graph, shares), shares, SWEPT_START, random, half(0.5));
  return (swept.cost < uncut.cost ? swept : uncut).parts;
}
