import { toBatchesBySize } from '../../model/collections';
import { mapJobs, type Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import { byRecord } from '../../model/scatter';
import { MODELS, type ModelName } from './models';
import { NETWORK_REACH } from './network';

/** Longer sequences are cut, which bounds memory and lets the workers share them. */
const PIECE = 12 * NETWORK_REACH;
const JOB_RESIDUES = 2000;

export const predictKernel: Kernel<
  { model: ModelName; stored: unknown },
  Uint8Array[],
  Float32Array[]
> = {
  name: 'predict',
  prepare({ model, stored }) {
    const predict = MODELS[model].prepare(stored);
    return (pieces) => pieces.map(predict);
  },
};

interface Piece {
  codes: Uint8Array;
  /** The part that is kept. The rest is there for it to see, so cutting changes no result. */
  from: number;
  to: number;
}

function cutPieces(codes: Uint8Array): Piece[] {
  return Array.from({ length: Math.ceil(codes.length / PIECE) }, (_, k) => {
    const from = k ? NETWORK_REACH : 0;
    const own = codes.slice(k * PIECE - from, (k + 1) * PIECE + NETWORK_REACH);
    return { codes: own, from, to: Math.min(own.length, from + PIECE) };
  });
}

function join(pieces: readonly Piece[], results: readonly Float32Array[]): Float32Array {
  if (pieces.length === 1) return results[0];
  return Float32Array.from(
    pieces.flatMap(({ codes, from, to }, k) => {
      const width = results[k].length / codes.length;
      return Array.from(results[k].subarray(from * width, to * width));
    }),
  );
}

/** A model's outputs for each sequence. An empty sequence has none. */
export function predictAll(
  work: Work,
  model: ModelName,
  sequences: readonly Uint8Array[],
): Promise<Float32Array[]> {
  return byRecord(work, model, sequences.length, async () => {
    const pieces = sequences.map(cutPieces);
    const codes = pieces.flat().map((piece) => piece.codes);
    const jobs = toBatchesBySize(codes, ({ length }) => length, JOB_RESIDUES);
    const stored = (await MODELS[model].load()).default;
    const results = (await mapJobs(work, predictKernel, { model, stored }, jobs)).flat();
    let next = 0;
    return pieces.map((own) => join(own, results.slice(next, (next += own.length))));
  });
}
