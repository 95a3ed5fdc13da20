import type { Kernel } from '../../../model/pool';
import { codesAt, type Packed } from '../../../model/residues';
import type { HitAlignment } from '../../pairwise/path';
import { comparerFactory, type Comparer } from './comparers';
import type { Comparison } from './programs';

export interface ScoreJob {
  query: Uint8Array;
  subjects: Packed;
  /** Subjects of other lengths are passed over. */
  shortest: number;
  longest: number;
}

/** A score for each subject and strand, NaN for those passed over. */
export const scoreKernel: Kernel<Comparison, ScoreJob, Float32Array> = {
  name: 'suiteScore',
  prepare(how) {
    const makeComparer = comparerFactory(how);
    const { strands } = how;
    return ({ query, subjects, shortest, longest }) => {
      const comparer = makeComparer(query);
      const scores = new Float32Array((subjects.offsets.length - 1) * strands.length).fill(NaN);
      for (let i = 0; i + 1 < subjects.offsets.length; i++) {
        const subject = codesAt(subjects, i);
        if (subject.length < shortest || subject.length > longest) continue;
        for (let k = 0; k < strands.length; k++) {
          scores[i * strands.length + k] = comparer.score(subject, strands[k]);
        }
      }
      return scores;
    };
  },
};

export interface AlignJob {
  query: Uint8Array;
  /** `repeatScore`: what further alignments with the subject must score, if they are wanted. */
  subjects: { codes: Uint8Array; reverse: boolean; repeatScore: number }[];
}

/** The best alignment, then the best of what is left of the subject on either side, and so on. */
function alignments(comparer: Comparer, subject: AlignJob['subjects'][number]): HitAlignment[] {
  const { codes, reverse, repeatScore } = subject;
  const found: HitAlignment[] = [];
  const stretches = [[0, codes.length]];
  for (const [from, to] of stretches) {
    const stretch = codes.subarray(from, to);
    if (found.length && (from >= to || comparer.score(stretch, reverse) < repeatScore)) continue;
    const aligned = comparer.align(stretch, reverse);
    aligned.subjectStart += from;
    aligned.subjectEnd += from;
    found.push(aligned);
    if (repeatScore === Infinity || aligned.score <= 0) continue;
    const ends = [aligned.subjectStart, aligned.subjectEnd];
    stretches.push([from, Math.min(...ends) - 1], [Math.max(...ends), to]);
  }
  return found;
}

export const alignKernel: Kernel<Comparison, AlignJob, HitAlignment[][]> = {
  name: 'suiteAlign',
  prepare(how) {
    const makeComparer = comparerFactory(how);
    return ({ query, subjects }) => {
      const comparer = makeComparer(query);
      return subjects.map((subject) => alignments(comparer, subject));
    };
  },
};
