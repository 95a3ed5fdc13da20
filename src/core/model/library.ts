import { pack, type Packed } from './residues';
import type { Sequence } from './sequence';

export interface LibraryInfo {
  name: string;
  release?: string;
  sequences: number;
  residues: number;
  /** Set for a starter library: tells the user that it is a sample, and how to get the full one. */
  sampleNotice?: string;
}

export interface LibraryChunk extends Packed {
  /** Index in the library of this chunk's first sequence. */
  first: number;
}

/** Sequences to search in. They come a chunk at a time, so a library need not fit in memory. */
export interface Library {
  info: LibraryInfo;
  chunkCount: number;
  chunk(index: number): Promise<LibraryChunk>;
  /** Whole records, by their indices in the library. */
  sequences(indices: readonly number[]): Promise<Sequence[]>;
}

/** Sequences in memory as a library: an earlier output, or a file named on the command line. */
export function toLibrary(name: string, sequences: readonly Sequence[]): Library {
  const packed = pack(sequences.map((sequence) => sequence.residues));
  return {
    info: { name, sequences: sequences.length, residues: packed.codes.length },
    chunkCount: 1,
    chunk: () => Promise.resolve({ ...packed, first: 0 }),
    sequences: (indices) => Promise.resolve(indices.map((index) => sequences[index])),
  };
}
