import type { Span } from '../../model/sequence';

/** The stretches of a track that hold only the given letters. */
export function findRuns(track: string, letters: string): Span[] {
  const runs: Span[] = [];
  for (let from = 0; from < track.length; from++) {
    let to = from;
    while (to < track.length && letters.includes(track[to])) to++;
    if (to > from) runs.push({ from, to });
    from = to;
  }
  return runs;
}
