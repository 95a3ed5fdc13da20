import { GAP, residueIndices, type Alignment } from '../../model/alignment';
import type { Sequence, Track, Tracks } from '../../model/sequence';
import { membraneConsensus, secondaryConsensus } from '../predict/consensus';

const PREFIX = 'consensus.';

/** Numbers from different methods share a scale only under these endings. */
const COMMON_SCALES = ['rsa', 'disorder'];

/** Masks mark different things, and a vote on topologies can give an impossible one. */
const NEVER_MIXED = ['mask', 'topology'];

/** What wins a tie: no feature, then coil. Other ties go to the letter that was seen first. */
const NEUTRAL = ['-', 'C'];

/** Gathers the values that are given for one residue or column. */
class Poll {
  private readonly letters = new Map<string, number>();
  private sum = 0;
  private voters = 0;

  add(value: string | number): void {
    if (value === ' ' || Number.isNaN(value)) return;
    this.voters++;
    if (typeof value === 'number') this.sum += value;
    else this.letters.set(value, (this.letters.get(value) ?? 0) + 1);
  }

  mean(): number {
    return Number((this.sum / this.voters).toPrecision(4));
  }

  winner(): string {
    const votes = Math.max(0, ...this.letters.values());
    const letters = [...this.letters.keys()].filter((l) => this.letters.get(l) === votes);
    return NEUTRAL.find((letter) => letters.includes(letter)) ?? letters[0] ?? GAP;
  }
}

const polls = (length: number): Poll[] => Array.from({ length }, () => new Poll());

function outcome(results: readonly Poll[], like: Track): Track {
  return typeof like === 'string'
    ? results.map((poll) => poll.winner()).join('')
    : results.map((poll) => poll.mean());
}

/** The names of a sequence's tracks that say the same kind of thing, by their consensus's name. */
export function trackFamilies({ tracks = {} }: Sequence): Map<string, string[]> {
  const families = new Map<string, string[]>();
  for (const [name, track] of Object.entries(tracks)) {
    if (name.toLowerCase().startsWith(PREFIX) || name.endsWith('.confidence')) continue;
    const ending = name.slice(name.lastIndexOf('.') + 1);
    const comparable =
      (typeof track === 'string') !== COMMON_SCALES.includes(ending) &&
      !NEVER_MIXED.includes(ending);
    const family = PREFIX + (comparable ? ending : name.replaceAll('.', '_'));
    families.set(family, [...(families.get(family) ?? []), name]);
  }
  return families;
}

function voteOnTracks({ tracks = {}, residues }: Sequence, names: readonly string[]): Track {
  const results = polls(residues.length);
  for (const name of names) results.forEach((poll, i) => poll.add(tracks[name][i]));
  return outcome(results, tracks[names[0]]);
}

/** For each family with several tracks: the commonest letter, or the mean, at each residue. */
export function sequenceConsensus(sequence: Sequence): Tracks {
  const several = [...trackFamilies(sequence)].filter(([, names]) => names.length > 1);
  const votes = Object.fromEntries(
    several.map(([family, names]) => [family, voteOnTracks(sequence, names)]),
  );
  return { ...votes, ...secondaryConsensus(sequence), ...membraneConsensus(sequence) };
}

/** For each family of tracks, a column track in which every sequence has one vote. */
export function columnConsensus({ sequences, rows }: Alignment): Tracks {
  const families = new Map<string, { columns: Poll[]; like: Track }>();
  sequences.forEach((sequence, r) => {
    const own = sequenceConsensus(sequence);
    for (const [family, names] of trackFamilies(sequence)) {
      const track = own[family] ?? (sequence.tracks as Tracks)[names[0]];
      const tally = families.get(family) ?? { columns: polls(rows[r].length), like: track };
      families.set(family, tally);
      residueIndices(rows[r]).forEach((index, column) => {
        if (index >= 0) tally.columns[column].add(track[index]);
      });
    }
  });
  return Object.fromEntries(
    [...families].map(([family, { columns, like }]) => [family, outcome(columns, like)]),
  );
}
