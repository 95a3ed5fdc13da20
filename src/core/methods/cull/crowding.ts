import { codesAt, type Packed } from '../../model/residues';
import { mix } from '../random';

const WORD_MASK = (1 << 25) - 1;
const SLOT_BITS = 20;
/** How often two unrelated positions share a slot: by their five residues, or by the hash. */
const CHANCE = 0.06 ** 5 + 2 ** -SLOT_BITS;

const findSlot = (word: number): number => Math.imul(word, 0x9e3779b1) >>> (32 - SLOT_BITS);

/**
 * For each member, how many other members share one of its five-residue words, on average. It takes
 * linear time, and comes close to the number of near-identical relatives.
 */
export function measureCrowding(sequences: Packed, members: readonly number[]): Float32Array {
  const counts = new Uint32Array(1 << SLOT_BITS);
  let total = 0;
  for (const member of members) {
    const codes = codesAt(sequences, member);
    for (let i = 0, word = 0; i < codes.length; i++)
      counts[findSlot((word = ((word << 5) | codes[i]) & WORD_MASK))]++;
    total += codes.length;
  }
  return Float32Array.from(members, (member) => {
    const codes = codesAt(sequences, member);
    let sum = 0;
    for (let i = 0, word = 0; i < codes.length; i++)
      sum += counts[findSlot((word = ((word << 5) | codes[i]) & WORD_MASK))];
    return Math.max(0, sum / codes.length - 1 - CHANCE * total);
  });
}

/** The close pairs that one round may align: it grows with the set, but only linearly. */
const affordablePairs = (members: number): number => 150_000 + 25 * members;

/** Below this many members, every pair is affordable whatever they are. */
const FEW = 550;

type Crowding = (members: readonly number[]) => Float32Array;

/** All the members if their pairs are affordable, else a sample that thins the crowded families. */
export function affordableSample(
  members: readonly number[],
  crowding: Crowding,
): readonly number[] {
  if (members.length < FEW) return members;
  const relatives = crowding(members);
  const share = (cap: number, i: number): number => Math.min(1, cap / relatives[i]);
  const pairs = (cap: number): number =>
    relatives.reduce((sum, n, i) => sum + (share(cap, i) ** 2 * n) / 2, 0);
  let cap = relatives.reduce((most, n) => Math.max(most, n), 1);
  while (pairs(cap) > affordablePairs(members.length)) cap *= 0.8;
  return members.filter((member, i) => (mix(member) >>> 0) / 2 ** 32 < share(cap, i));
}

/** The longest start of the members whose pairs are affordable. */
export function affordablePrefix(
  members: readonly number[],
  crowding: Crowding,
): readonly number[] {
  let prefix = members;
  while (prefix.length >= FEW) {
    const pairs = crowding(prefix).reduce((sum, n) => sum + n / 2, 0);
    const excess = pairs / affordablePairs(prefix.length);
    if (excess <= 1) break;
    prefix = prefix.slice(0, Math.max(FEW - 1, (0.9 * prefix.length) / Math.sqrt(excess)));
  }
  return prefix;
}
