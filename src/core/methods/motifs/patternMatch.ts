import type { Span } from '../../model/sequence';
import type { Chain, Element, Pattern } from './patternSyntax';

/**
 * `all`: every stretch that fits. `longest` and `shortest`: one for each start, less those that lie
 * within another.
 */
export type MatchMode = 'all' | 'longest' | 'shortest';

/** Which ends of the record are the ends of the protein. */
export interface Termini {
  start: boolean;
  end: boolean;
}

/**
 * The positions that an element leads to from any of the given ones, all ascending. Sets of
 * positions take the place of backtracking, so the time is linear in the stretch that they cover.
 */
function advance(codes: Uint8Array, positions: readonly number[], element: Element): number[] {
  const { accepts, least, most } = element;
  const reached: number[] = [];
  let runEnd = 0;
  let unseen = 0;
  for (const position of positions) {
    const limit = Math.min(codes.length, position + most);
    if (runEnd < position) runEnd = position;
    while (runEnd < limit && (accepts >> codes[runEnd]) & 1) runEnd++;
    for (let next = Math.max(unseen, position + least); next <= runEnd; next++) {
      reached.push(next);
      unseen = next + 1;
    }
  }
  return reached;
}

function follow(codes: Uint8Array, from: number[], elements: readonly Element[]): number[] {
  return elements.reduce((positions, element) => advance(codes, positions, element), from);
}

/** A sequence made ready for any number of patterns. */
export class PatternTarget {
  private readonly reversed: Uint8Array;
  private readonly everywhere: number[];

  constructor(
    private readonly codes: Uint8Array,
    private readonly termini: Termini,
  ) {
    this.reversed = codes.toReversed();
    this.everywhere = Array.from({ length: codes.length + 1 }, (_, i) => i);
  }

  /** By start, then by end. Lazily, since a loose pattern can fit very many stretches. */
  *matches(pattern: Pattern, mode: MatchMode): Generator<Span> {
    const starts = pattern.map((chain) => new Set(this.findStarts(chain)));
    let covered = 0;
    for (const from of ascending(starts.flatMap((each) => [...each]))) {
      const reached = pattern.flatMap((chain, i) =>
        starts[i].has(from) ? this.findEnds(chain, from) : [],
      );
      const ends = ascending(reached).filter((to) => to > from);
      if (mode === 'all') {
        for (const to of ends) yield { from, to };
        continue;
      }
      const to = ends.at(mode === 'longest' ? -1 : 0) ?? 0;
      if (to > covered) yield { from, to: (covered = to) };
    }
  }

  /** One pass from the far end finds every start at once. */
  private findStarts({ elements, atStart, atEnd }: Chain): number[] {
    if ((atStart && !this.termini.start) || (atEnd && !this.termini.end)) return [];
    const fromEnd = follow(this.reversed, atEnd ? [0] : this.everywhere, elements.toReversed());
    const starts = fromEnd.map((distance) => this.codes.length - distance);
    return atStart ? starts.filter((start) => start === 0) : starts;
  }

  private findEnds({ elements, atEnd }: Chain, from: number): number[] {
    return atEnd ? [this.codes.length] : follow(this.codes, [from], elements);
  }
}

function ascending(positions: readonly number[]): number[] {
  return [...new Set(positions)].sort((a, b) => a - b);
}
