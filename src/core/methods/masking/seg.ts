/** Low-complexity segments: Wootton and Federhen, Comput Chem 17:149 (1993). */

export interface SegSettings {
  window: number;
  /** Entropy in bits at or below which a window starts a segment. */
  trigger: number;
  /** Entropy in bits at or below which a neighbouring window extends it. */
  extension: number;
}

export const SEG_DEFAULTS: SegSettings = { window: 12, trigger: 2.2, extension: 2.5 };

const LETTERS = 20;
/** A raw segment loses fewer residues than this to trimming, which bounds the search. */
const MOST_TRIMMED = 100;
/** Below any real difference, and above the rounding of running sums. */
const TOLERANCE = 1e-9;

/** The entropy of the window that starts at each position. Ambiguous letters are not counted. */
function windowEntropies(codes: Uint8Array, window: number): Float64Array {
  const xLogX = Float64Array.from({ length: window + 1 }, (_, n) => (n ? n * Math.log2(n) : 0));
  const entropies = new Float64Array(Math.max(0, codes.length - window + 1));
  const counts = new Int32Array(LETTERS);
  let total = 0;
  let sum = 0;
  for (let i = 0; i < codes.length; i++) {
    if (i >= window && codes[i - window] < LETTERS) {
      const n = counts[codes[i - window]]--;
      sum += xLogX[n - 1] - xLogX[n];
      total--;
    }
    if (codes[i] < LETTERS) {
      const n = counts[codes[i]]++;
      sum += xLogX[n + 1] - xLogX[n];
      total++;
    }
    if (i >= window - 1) entropies[i - window + 1] = total ? (xLogX[total] - sum) / total : 0;
  }
  return entropies;
}

/**
 * The part of a raw segment whose composition is least probable (the paper's equation 5): the
 * number of its orderings, times the number of compositions with the same sorted counts, over 20^n.
 */
function leastProbablePart(codes: Uint8Array): [from: number, to: number] {
  const size = codes.length;
  const logs = Float64Array.from({ length: Math.max(size, LETTERS) + 1 }, (_, n) => Math.log(n));
  const counts = new Int32Array(LETTERS);
  const lettersWithCount = new Int32Array(size + 1);
  let best: [number, number] = [0, size];
  let least = Infinity;
  const shortest = Math.max(2, size - MOST_TRIMMED + 1);
  for (let from = 0; from + shortest <= size; from++) {
    counts.fill(0);
    lettersWithCount.fill(0)[0] = LETTERS;
    let logProbability = 0;
    for (let to = from + 1; to <= size; to++) {
      logProbability += logs[to - from] - logs[LETTERS];
      if (codes[to - 1] < LETTERS) {
        const n = counts[codes[to - 1]]++;
        logProbability +=
          logs[lettersWithCount[n]--] - logs[++lettersWithCount[n + 1]] - logs[n + 1];
      }
      if (to - from < shortest) continue;
      const margin = to - from > best[1] - best[0] ? TOLERANCE : -TOLERANCE;
      if (logProbability < least + margin) {
        least = logProbability;
        best = [from, to];
      }
    }
  }
  return best;
}

function markSegments(codes: Uint8Array, settings: SegSettings, mask: Uint8Array): void {
  const { window, trigger } = settings;
  const extension = Math.max(trigger, settings.extension) + TOLERANCE;
  const entropies = windowEntropies(codes, window);
  for (let at = 0, free = 0; at < entropies.length; at++) {
    if (entropies[at] > trigger + TOLERANCE) continue;
    let first = at;
    let last = at;
    while (first > free && entropies[first - 1] <= extension) first--;
    while (last + 1 < entropies.length && entropies[last + 1] <= extension) last++;
    const [from, to] = leastProbablePart(codes.subarray(first, last + window));
    mask.fill(1, first + from, first + to);
    // Trimming may cut off the very window that triggered: that part is judged on its own.
    if (at + window <= first + from) {
      markSegments(codes.subarray(first, first + from), settings, mask.subarray(first));
    }
    at = Math.max(at, Math.min(last, first + to - 1));
    free = at + 1;
  }
}

/** 1 for each residue in a low-complexity segment. */
export function segMask(codes: Uint8Array, settings = SEG_DEFAULTS): Uint8Array {
  const mask = new Uint8Array(codes.length);
  markSegments(codes, settings, mask);
  return mask;
}
