/** Reads the location network: each attention head picks residues, and those vote. */
import { runNetwork, type Network } from './network';
import { softmax } from './probability';

export const LOCATIONS = [
  'Nucleus',
  'Cytoplasm',
  'Extracellular',
  'Mitochondrion',
  'Cell membrane',
  'Endoplasmic reticulum',
  'Plastid',
  'Golgi apparatus',
  'Lysosome/Vacuole',
  'Peroxisome',
];
const HEADS = 4;
/** Of a longer protein, the network sees this many residues from each end. */
export const [N_TERMINAL, C_TERMINAL] = [500, 300];

export function joinTermini(codes: Uint8Array): Uint8Array {
  if (codes.length <= N_TERMINAL + C_TERMINAL) return codes;
  return Uint8Array.of(...codes.subarray(0, N_TERMINAL), ...codes.subarray(-C_TERMINAL));
}

export function predictLocation(network: Network, codes: Uint8Array): Float32Array {
  const outputs = runNetwork(network, codes);
  const rows = Array.from(codes, (_, i) => outputs(i));
  const scores = LOCATIONS.map(() => 0);
  for (let head = 0; head < HEADS; head++) {
    softmax(rows.map((row) => row[head])).forEach((attention, i) => {
      for (let k = 0; k < scores.length; k++)
        scores[k] += attention * rows[i][HEADS + head * scores.length + k];
    });
  }
  return Float32Array.from(softmax(scores));
}
