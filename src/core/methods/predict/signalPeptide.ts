/** Reads the signal network, which scores every kind of peptide at every cleavage site. */
import { sum } from '../../model/collections';
import { runNetwork, type Network } from './network';
import { argmax, softmax } from './probability';

/** Secretory, lipoprotein and twin-arginine peptides, as SignalP 5 names them. */
export const PEPTIDE_KINDS = ['Sec/SPI', 'Sec/SPII', 'Tat/SPI'];
/** The network knows only this much of the N-terminus. */
export const N_TERMINUS = 70;
/** Taken off each site's score, as in training/peptide.py. */
const SITE_OFFSET = 6;

export interface SignalPeptide {
  /** That there is a peptide of any kind. */
  probability: number;
  kindProbabilities: number[];
  /** The likeliest peptide's length, and the probability of a cut just there. */
  length: number;
  siteProbability: number;
  /** For each of the first residues, that it lies in a peptide. */
  within: number[];
}

/** The probability that a peptide of each kind ends at each residue. */
export function predictCleavage(network: Network, codes: Uint8Array): Float32Array {
  const start = codes.subarray(0, N_TERMINUS);
  const outputs = runNetwork(network, start);
  const scores = Array.from(start).flatMap((_, i) =>
    PEPTIDE_KINDS.map((_, kind) => outputs(i)[kind] - SITE_OFFSET),
  );
  return Float32Array.from(softmax([...scores, 0]).slice(0, -1));
}

export function likeliestPeptide(probabilities: Float32Array): SignalPeptide {
  const kinds = PEPTIDE_KINDS.length;
  const sites = Array.from({ length: probabilities.length / kinds }, (_, i) =>
    sum(probabilities.subarray(i * kinds, (i + 1) * kinds)),
  );
  const probability = sum(sites);
  const last = argmax(sites);
  return {
    probability,
    kindProbabilities: PEPTIDE_KINDS.map((_, kind) =>
      sum(probabilities.filter((_, at) => at % kinds === kind)),
    ),
    length: last + 1,
    siteProbability: sites[last],
    within: sites.map((_, i) => sum(sites.slice(i))),
  };
}
