import { HIDDEN, hiddenLayer, symbolAt } from './contextNetwork';
import { FEATURES, PAIR_MODEL } from './pairModel';

/** `FEATURES` numbers for each residue, from the stretch of sequence around it. */
export function residueFeatures(codes: Uint8Array): Float32Array {
  const { window, heads } = PAIR_MODEL;
  const features = new Float32Array(codes.length * FEATURES);
  const hidden = new Float32Array(HIDDEN);
  for (let i = 0; i < codes.length; i++) {
    hiddenLayer(window, codes, i, hidden);
    const own = (HIDDEN + symbolAt(codes, i)) * FEATURES;
    for (let f = 0; f < FEATURES; f++) {
      let sum = heads[own + f];
      for (let h = 0; h < HIDDEN; h++) sum += hidden[h] * heads[h * FEATURES + f];
      features[i * FEATURES + f] = sum;
    }
  }
  return features;
}
