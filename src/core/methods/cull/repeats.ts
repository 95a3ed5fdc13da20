import { UNKNOWN } from '../../model/residues';

const WINDOW = 12;

/** Bits. Stricter than SEG's 2.2, so that only plain runs and short-period repeats fall under it. */
const MOST_ENTROPY = 1.8;

/** A window's entropy is log₂ W − Σ n·log₂ n / W. In fixed point, a rolling sum does not drift. */
const SCALE = 1024;
const N_LOG_N = Int32Array.from({ length: WINDOW + 2 }, (_, n) =>
  n ? SCALE * n * Math.log2(n) : 0,
);
const LEAST_SUM = Math.ceil(SCALE * WINDOW * (Math.log2(WINDOW) - MOST_ENTROPY));

const counts = new Uint8Array(32);

/** Writes X into `masked`, from `at` on, over the low-complexity stretches of `codes`. */
export function maskRepeats(codes: Uint8Array, masked: Uint8Array, at: number): void {
  masked.set(codes, at);
  counts.fill(0);
  for (let i = 0, sum = 0; i < codes.length; i++) {
    const entering = counts[codes[i]]++;
    sum += N_LOG_N[entering + 1] - N_LOG_N[entering];
    if (i < WINDOW - 1) continue;
    if (sum >= LEAST_SUM) masked.fill(UNKNOWN, at + i + 1 - WINDOW, at + i + 1);
    const leaving = counts[codes[i + 1 - WINDOW]]--;
    sum -= N_LOG_N[leaving] - N_LOG_N[leaving - 1];
  }
}
