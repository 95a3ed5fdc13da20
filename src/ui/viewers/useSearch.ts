import { useCallback, useState } from 'react';
import type { FindProps } from './parts';
import { useTask } from './useTask';

const NONE: never[] = [];

export interface Search<Match> {
  matches: readonly Match[];
  current?: Match;
  /** For a `Find`. */
  field: Omit<FindProps, 'label'>;
}

/** A query, its matches and the current one of them. Searches again when `find` is another function. */
export function useSearch<Match>(find: (query: string) => Promise<Match[]>): Search<Match> {
  const [{ query, current }, set] = useState({ query: '', current: 0 });
  const wanted = query.trim();
  const { result, done, error } = useTask(
    useCallback(() => (wanted ? find(wanted) : undefined), [find, wanted]),
  );
  if (error) throw error as Error;
  const matches = result ?? NONE;
  return {
    matches,
    current: matches[current % matches.length],
    field: {
      query,
      current: current % (matches.length || 1),
      matches: done ? matches.length : undefined,
      onChange: (typed) => set({ query: typed, current: 0 }),
      onGo: (match) => set({ query, current: match }),
    },
  };
}
