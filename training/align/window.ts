import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import {
  HIDDEN,
  hiddenLayer,
  REACH,
  SYMBOLS,
  windowRow,
} from '../../src/core/methods/msa/contextNetwork';
import { seededRandom, type Random } from '../../src/core/methods/random';
import { encode } from '../../src/core/model/residues';

interface Chain {
  codes: Uint8Array;
  ss3: string;
  rsa: string;
  missing: string;
}

/** Secondary structure is asked for at these offsets, so that the ends of elements are learnt. */
const OFFSETS = [-2, 0, 2];
const OUTPUTS = 3 * OFFSETS.length + 2;
const STEPS = 16e6;
const RATE = 0.004;

function readChains(path: string): Chain[] {
  const [header, ...lines] = gunzipSync(readFileSync(path)).toString().trimEnd().split('\n');
  const names = header.split('\t');
  return lines.map((line) => {
    const cells = line.split('\t');
    const cell = (name: string): string => cells[names.indexOf(name)] ?? '';
    return {
      codes: encode(cell('sequence')),
      ss3: cell('ss3'),
      rsa: cell('rsa'),
      missing: cell('missing'),
    };
  });
}

/** Fills in what each output should be, from 0 to 1, or NaN where that is not known. */
function setTargets({ ss3, rsa, missing }: Chain, i: number, targets: Float32Array): void {
  OFFSETS.forEach((offset, k) => {
    const state = 'HEC'.indexOf(ss3[i + offset] ?? '-');
    for (let s = 0; s < 3; s++) targets[3 * k + s] = state < 0 ? NaN : Number(s === state);
  });
  targets[OUTPUTS - 2] = Math.min(1, Number(rsa[i]) / 5);
  targets[OUTPUTS - 1] = Number(missing[i]);
}

function noise(length: number, size: number, random: Random): Float32Array {
  return Float32Array.from({ length }, () => size * (2 * random() - 1));
}

/** Trains the window layer to predict secondary structure, burial and disorder. */
export function trainWindow(path: string): Float32Array {
  const random = seededRandom(1);
  const chains = readChains(path);
  const withBurial = chains.filter(({ rsa }) => /\d/.test(rsa));
  const window = noise((2 * REACH + 1) * SYMBOLS * HIDDEN, 0.1, random);
  const heads = noise(OUTPUTS * HIDDEN, 0.2, random);
  const biases = new Float32Array(OUTPUTS);
  const hidden = new Float32Array(HIDDEN);
  const change = new Float32Array(HIDDEN);
  const targets = new Float32Array(OUTPUTS);
  for (let step = 0; step < STEPS; step++) {
    const source = step % 5 ? chains : withBurial;
    const chain = source[Math.floor(random() * source.length)];
    const i = Math.floor(random() * chain.codes.length);
    const rate = RATE * (1 - step / STEPS);
    setTargets(chain, i, targets);
    hiddenLayer(window, chain.codes, i, hidden);
    change.fill(0);
    for (let output = 0; output < OUTPUTS; output++) {
      if (Number.isNaN(targets[output])) continue;
      const row = output * HIDDEN;
      let sum = biases[output];
      for (let h = 0; h < HIDDEN; h++) sum += heads[row + h] * hidden[h];
      const error = rate * (targets[output] - 1 / (1 + Math.exp(-sum)));
      const emphasis = output === OUTPUTS - 2 ? 4 : 1;
      biases[output] += error;
      for (let h = 0; h < HIDDEN; h++) {
        change[h] += emphasis * error * heads[row + h];
        heads[row + h] += error * hidden[h];
      }
    }
    for (let h = 0; h < HIDDEN; h++) if (hidden[h] === 0) change[h] = 0;
    for (let offset = -REACH; offset <= REACH; offset++) {
      const row = windowRow(chain.codes, i, offset);
      for (let h = 0; h < HIDDEN; h++) window[row + h] += change[h];
    }
  }
  return window;
}
