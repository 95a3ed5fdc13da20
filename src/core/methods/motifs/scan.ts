import { toBatches } from '../../model/collections';
import { mapJobs, type Work } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Kernel } from '../../model/pool';
import type { PrositeEntry } from '../../model/profile';
import { codesAt, pack, type Packed } from '../../model/residues';
import { getRange, type Sequence, type Span } from '../../model/sequence';
import { matrixMatches } from './matrixMatch';
import { parseMatrix } from './matrixSyntax';
import { PatternTarget, type Termini } from './patternMatch';
import { parsePattern } from './patternSyntax';

/** A match of an entry in a sequence, by their indices. */
export interface MotifMatch extends Span {
  entry: number;
  sequence: number;
  /** For a generalised profile: the normalised score, and the highest level that it reaches. */
  score?: number;
  level?: number;
}

export interface Scan {
  matches: MotifMatch[];
  /** The entries that could not be used, with the reason. */
  unused: Map<number, string>;
}

interface Job {
  entries: PrositeEntry[];
  firstEntry: number;
  sequences: Packed;
  termini: Termini[];
  firstSequence: number;
}

/** A segment's ends are not the protein's, where that is known. */
export function findTermini(sequence: Sequence): Termini {
  const { first, last } = getRange(sequence);
  return { start: first === 1, end: last >= (sequence.wholeLength ?? last) };
}

type Finder = (
  codes: Uint8Array,
  target: PatternTarget,
) => Omit<MotifMatch, 'entry' | 'sequence'>[];

function finderFor({ form, definition }: PrositeEntry, weak: boolean): Finder {
  if (form === 'rule')
    throw new InputError('is a rule written in words, not a pattern or profile', '');
  if (form === 'pattern') {
    const pattern = parsePattern(definition);
    return (_, target) => [...target.matches(pattern, 'longest')];
  }
  const profile = parseMatrix(definition);
  const levels = profile.levels.filter(({ level }) => level >= (weak ? -1 : 0));
  return (codes) =>
    matrixMatches(profile, codes, Math.min(...levels.map(({ least }) => least))).map(
      ({ from, to, raw }) => ({
        from,
        to,
        score: profile.offset + profile.factor * raw,
        level: levels.find(({ least }) => raw >= least)?.level,
      }),
    );
}

export const prositeKernel: Kernel<{ weak: boolean }, Job, Scan> = {
  name: 'prositeScan',
  prepare:
    ({ weak }) =>
    ({ entries, firstEntry, sequences, termini, firstSequence }) => {
      const scan: Scan = { matches: [], unused: new Map() };
      const finders = entries.map((entry, index): Finder => {
        try {
          return finderFor(entry, weak);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          scan.unused.set(
            firstEntry + index,
            entry.form === 'pattern' ? 'has a pattern that cannot be read' : error.message,
          );
          return () => [];
        }
      });
      termini.forEach((ends, i) => {
        const codes = codesAt(sequences, i);
        const target = new PatternTarget(codes, ends);
        finders.forEach((find, index) => {
          for (const found of find(codes, target)) {
            scan.matches.push({ ...found, entry: firstEntry + index, sequence: firstSequence + i });
          }
        });
      });
      return scan;
    },
};

const [ENTRIES_PER_JOB, SEQUENCES_PER_JOB] = [20, 100];

/** Scans the sequences with every entry, over the pool. `weak` lowers profiles' cut-offs to level -1. */
export async function scanProsite(
  entries: readonly PrositeEntry[],
  sequences: readonly Sequence[],
  weak: boolean,
  work: Work,
): Promise<Scan> {
  const jobs = toBatches(sequences, SEQUENCES_PER_JOB).flatMap((batch, i): Job[] => {
    const part = {
      sequences: pack(batch.map(({ residues }) => residues)),
      termini: batch.map(findTermini),
      firstSequence: i * SEQUENCES_PER_JOB,
    };
    const batches = toBatches(entries, ENTRIES_PER_JOB);
    return batches.map((own, k) => ({ ...part, entries: own, firstEntry: k * ENTRIES_PER_JOB }));
  });
  const scans = await mapJobs(work, prositeKernel, { weak }, jobs);
  return {
    matches: scans.flatMap(({ matches }) => matches),
    unused: new Map(scans.flatMap(({ unused }) => [...unused])),
  };
}
