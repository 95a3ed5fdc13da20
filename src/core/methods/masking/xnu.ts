import { STRIDE } from '../../model/residues';
import { matrixNamed } from '../scoring/matrices';

/** Short-period tandem repeats: Claverie and States, Comput Chem 17:191 (1993). */

export interface XnuSettings {
  /** The longest period looked for. */
  period: number;
  /** The chance, per residue of a random sequence, of a segment that scores enough. */
  probability: number;
}

export const XNU_DEFAULTS: XnuSettings = { period: 4, probability: 0.01 };

/** PAM120 is in half bits; its relative entropy is 0.979 bits per column. */
const PAM120 = matrixNamed('PAM120').scores;
const LAMBDA = Math.LN2 / 2;
const ENTROPY = 0.979 * Math.LN2;
const K = 0.2;
/** A segment ends when it has fallen so far that it would recover once in a thousand times. */
const DROP = Math.floor(Math.log(K / 0.001) / LAMBDA);

/** The score that chance reaches over the share `probability` of all residues. */
function leastScore({ period, probability }: XnuSettings): number {
  const score = Math.log((period * K) / (probability * ENTROPY)) / LAMBDA;
  return Math.max(1, Math.round(score + Math.log(Math.max(1, score)) / LAMBDA));
}

/** 1 for each residue of a segment that scores significantly against itself, a period further on. */
export function xnuMask(codes: Uint8Array, settings = XNU_DEFAULTS): Uint8Array {
  const mask = new Uint8Array(codes.length);
  const least = leastScore(settings);
  for (let period = 1; period <= settings.period; period++) {
    let [sum, top, from, to] = [0, 0, period, period];
    for (let i = period; i < codes.length; i++) {
      sum += PAM120[codes[i] * STRIDE + codes[i - period]];
      if (sum > top) [top, to] = [sum, i + 1];
      if (sum >= 0 && top - sum <= DROP && i + 1 < codes.length) continue;
      if (top >= least) mask.fill(1, from, to).fill(1, from - period, to - period);
      sum = top = 0;
      from = i + 1;
    }
  }
  return mask;
}
