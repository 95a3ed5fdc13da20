export interface Run {
  /** From 0; `to` is excluded. */
  from: number;
  to: number;
}

/** The stretches of a track that hold only the given letters. */
export function findRuns(track: string, letters: string): Run[] {
  const runs: Run[] = [];
  for (let from = 0; from < track.length; from++) {
    let to = from;
    while (to < track.length && letters.includes(track[to])) to++;
    if (to > from) runs.push({ from, to });
    from = to;
  }
  return runs;
}
