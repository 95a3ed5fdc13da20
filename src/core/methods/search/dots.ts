import type { Progress } from '../../model/context';
import { STRIDE } from '../../model/residues';
import type { ScoreMatrix } from '../scoring/scoreMatrix';

/** Overlapping windows of one diagonal. Positions count from 0. */
export interface DiagonalRun {
  x: number;
  y: number;
  length: number;
  /** Of its best window. */
  score: number;
}

/** Every stretch of windows that score at least `threshold` (McLachlan, J Mol Biol 61:409, 1971). */
export function* similarWindows(
  [a, b]: readonly Uint8Array[],
  { scores }: ScoreMatrix,
  { window, threshold }: { window: number; threshold: number },
  progress: Progress,
): Generator<DiagonalRun> {
  for (let shift = 1 - b.length; shift < a.length; shift++) {
    progress((shift + b.length) / (a.length + b.length));
    const first = Math.max(0, shift);
    const end = Math.min(a.length, b.length + shift);
    let run: DiagonalRun | undefined;
    for (let i = first, sum = 0; i < end; i++) {
      const from = i + 1 - window;
      sum += scores[a[i] * STRIDE + b[i - shift]];
      if (from > first) sum -= scores[a[from - 1] * STRIDE + b[from - 1 - shift]];
      if (sum < threshold || from < first) continue;
      if (run && from > run.x + run.length) {
        yield run;
        run = undefined;
      }
      run ??= { x: from, y: from - shift, length: 0, score: sum };
      run.length = i + 1 - run.x;
      run.score = Math.max(run.score, sum);
    }
    if (run) yield run;
  }
}
