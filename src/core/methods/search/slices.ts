import type { LibraryChunk } from '../../model/library';

/** A chunk in runs of whole sequences of about `residues` each. They are copies, fit to be jobs. */
export function* sliceChunk(chunk: LibraryChunk, residues: number): Generator<LibraryChunk> {
  const { codes, offsets, first } = chunk;
  for (let from = 0, to = 1; to < offsets.length; to++) {
    const start = offsets[from];
    if (offsets[to] - start < residues && to + 1 < offsets.length) continue;
    yield {
      codes: codes.slice(start, offsets[to]),
      offsets: offsets.slice(from, to + 1).map((offset) => offset - start),
      first: first + from,
    };
    from = to;
  }
}
