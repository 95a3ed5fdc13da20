import { sum } from '../../model/collections';
import { DD, DM, IM, MD, MM, TRANSITIONS } from '../../model/profile';
import { logGamma } from '../logGamma';
import { INSERT_PRIOR, MATCH_PRIOR, TRANSITION_PRIOR } from './constants';

const COMPONENTS = MATCH_PRIOR.map(({ weight, alphas }) => ({
  alphas,
  total: sum(alphas),
  logGammas: alphas.map(logGamma),
  logWeight: Math.log(weight) + logGamma(sum(alphas)),
}));

/** Posterior mean emissions under the Dirichlet mixture, with the counts multiplied by `scale`. */
export function estimateMatches(counts: Float64Array, scale: number): Float32Array {
  const match = new Float32Array(counts.length);
  for (let at = 20; at < counts.length; at += 20) {
    const seen = counts.subarray(at, at + 20).map((count) => count * scale);
    const observed = sum(seen);
    const evidence = COMPONENTS.map(({ alphas, total, logGammas, logWeight }) =>
      seen.reduce(
        (log, count, a) => (count ? log + logGamma(count + alphas[a]) - logGammas[a] : log),
        logWeight - logGamma(observed + total),
      ),
    );
    const shares = evidence.map((log) => Math.exp(log - Math.max(...evidence)));
    const whole = sum(shares);
    COMPONENTS.forEach(({ alphas, total }, q) => {
      const factor = shares[q] / whole / (observed + total);
      for (let a = 0; a < 20; a++) match[at + a] += factor * (seen[a] + alphas[a]);
    });
  }
  return match;
}

function normalise(values: Float32Array, from: number, to: number): void {
  const total = sum(values.subarray(from, to));
  for (let i = from; i < to; i++) values[i] /= total;
}

export function estimateInserts(counts: Float64Array, scale: number): Float32Array {
  const insert = Float32Array.from(counts, (count, i) => count * scale + INSERT_PRIOR[i % 20]);
  for (let at = 0; at < insert.length; at += 20) normalise(insert, at, at + 20);
  return insert;
}

export function estimateTransitions(counts: Float64Array, scale: number): Float32Array {
  const t = Float32Array.from(
    counts,
    (count, i) => count * scale + TRANSITION_PRIOR[i % TRANSITIONS],
  );
  // There is no delete state at node 0, and none after the last node.
  const last = t.length - TRANSITIONS;
  t[DD] = t[last + DD] = t[last + MD] = 0;
  for (let at = 0; at < t.length; at += TRANSITIONS) {
    normalise(t, at + MM, at + IM);
    normalise(t, at + IM, at + DM);
    normalise(t, at + DM, at + TRANSITIONS);
  }
  return t;
}
