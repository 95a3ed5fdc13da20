import { groupBy, sum } from '../../model/collections';
import { GAP, residueIndices, type Alignment } from '../../model/alignment';
import type { Sequence, Track, Tracks } from '../../model/sequence';
import { membraneConsensus, secondaryConsensus } from './consensus';

const PREFIX = 'consensus.';

/** Numbers from different methods share a scale only under these endings. */
const COMMON_SCALES = ['rsa', 'disorder'];

/** Masks mark different things, and a vote on topologies can give an impossible one. */
const NEVER_MIXED = ['mask', 'topology'];

/** What wins a tie: no feature, then coil. Other ties go to the letter that was seen first. */
const NEUTRAL = ['-', 'C'];

type Vote = string | number;

/** The most common letter at each position, or the mean. Blanks and NaN do not vote. */
function countVotes(positions: readonly Vote[][], like: Track): Track {
  const valid = positions.map((votes) => votes.filter((v) => v !== ' ' && !Number.isNaN(v)));
  if (typeof like !== 'string') {
    return valid.map((votes) => Number((sum(votes as number[]) / votes.length).toPrecision(4)));
  }
  const winners = valid.map((votes) => {
    const groups = [...groupBy(votes, String)];
    const most = Math.max(...groups.map(([, { length }]) => length));
    const tied = groups.filter(([, { length }]) => length === most).map(([letter]) => letter);
    return NEUTRAL.find((letter) => tied.includes(letter)) ?? tied[0] ?? GAP;
  });
  return winners.join('');
}

/** The names of a sequence's tracks that say the same kind of thing, by their consensus's name. */
export function trackFamilies({ tracks = {} }: Sequence): Map<string, string[]> {
  const names = Object.keys(tracks).filter(
    (name) => !name.toLowerCase().startsWith(PREFIX) && !name.endsWith('.confidence'),
  );
  return groupBy(names, (name) => {
    const ending = name.slice(name.lastIndexOf('.') + 1);
    const comparable =
      (typeof tracks[name] === 'string') !== COMMON_SCALES.includes(ending) &&
      !NEVER_MIXED.includes(ending);
    return PREFIX + (comparable ? ending : name.replaceAll('.', '_'));
  });
}

/** For each family with several tracks: the most common letter, or the mean, at each residue. */
export function sequenceConsensus(sequence: Sequence): Tracks {
  const { tracks = {}, residues } = sequence;
  const voted: Tracks = {};
  for (const [family, names] of trackFamilies(sequence)) {
    if (names.length < 2) continue;
    const votes = Array.from(residues, (_, i) => names.map((name) => tracks[name][i]));
    voted[family] = countVotes(votes, tracks[names[0]]);
  }
  return { ...voted, ...secondaryConsensus(sequence), ...membraneConsensus(sequence) };
}

/** For each family of tracks, a column track in which every sequence has one vote. */
export function columnConsensus({ sequences, rows }: Alignment): Tracks {
  const families = new Map<string, { votes: Vote[][]; like: Track }>();
  sequences.forEach((sequence, r) => {
    const own = sequenceConsensus(sequence);
    for (const [family, names] of trackFamilies(sequence)) {
      const track = own[family] ?? (sequence.tracks as Tracks)[names[0]];
      const tally = families.get(family) ?? { votes: Array.from(rows[r], () => []), like: track };
      families.set(family, tally);
      residueIndices(rows[r]).forEach((i, column) => i >= 0 && tally.votes[column].push(track[i]));
    }
  });
  return Object.fromEntries(
    [...families].map(([family, { votes, like }]) => [family, countVotes(votes, like)]),
  );
}
