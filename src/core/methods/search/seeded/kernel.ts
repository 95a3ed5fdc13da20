import type { LibraryChunk, LibraryInfo } from '../../../model/library';
import type { Kernel } from '../../../model/pool';
import { codesAt, STRIDE } from '../../../model/residues';
import { sumGapCosts, type PairAlignment } from '../../pairwise/path';
import { countFrequencies } from '../../scoring/composition';
import { effectiveArea } from '../../scoring/finiteSize';
import { toBits, toEvalue } from '../../scoring/karlin';
import { GappedExtender } from '../../pairwise/gappedExtension';
import { findAnchor, type Segment } from '../../pairwise/ungappedExtension';
import { ScoreSpectrum } from './bias';
import { FINE, type Scoring } from './scoring';
import { TwoHitScanner } from './twoHits';

export type LibrarySize = Pick<LibraryInfo, 'sequences' | 'residues'>;

export interface ScanSettings {
  scoring: Scoring;
  evalue: number;
  /** What E-values refer to. */
  size: LibrarySize;
  /** Lower thresholds for words and segments. */
  sensitive: boolean;
  /** Whether scores are corrected for biased composition. */
  composition: boolean;
}

/** Queries that are indexed together. */
export interface Block {
  /** Tells a worker whether it has this block's index already. */
  id: number;
  profiles: Int8Array[];
}

export interface Match {
  /** Index in the block, then in the caller's queries. */
  query: number;
  /** Index in the library. */
  subject: number;
  /** Its score is in fine units, before the correction for composition. */
  alignment: PairAlignment;
  /** The aligned stretch of the subject. */
  residues: Uint8Array;
  bits: number;
  evalue: number;
}

/** The share of random words that are hits. BLAST's threshold of 11 gives about 0.002. */
const WORD_RATE = { usual: 0.0043, sensitive: 0.01 };
// In bits. BLAST's are 22 for a segment, and drops of 7, 15 and 25.
const SEGMENT_BITS = { usual: 16, sensitive: 15 };
const SURROUNDINGS_SLACK = 2;
const UNGAPPED_DROP = 10;
const TRIAL_DROP = 12;
const FINAL_DROP = 27;
/** A trial stops at a long gap, so even under a strict limit it need only be this good. */
const TRIAL_EVALUE = 30;
/** The subject's composition is taken from the aligned stretch and this much on either side. */
const FLANK = 100;
/** Residues of background composition that are added to it, to damp what chance does. */
const DAMPING = 50;
/** Ordinary proteins lower λ by up to this share, and the usual statistics hold for them. */
const TOLERANCE = 0.05;
/** Rows between two queries of a block, at which every extension ends. */
const BARRIER = 2;

function covers(alignment: PairAlignment, queryAt: number, subjectAt: number): boolean {
  const { queryFrom, queryTo, subjectFrom, subjectTo } = alignment;
  return (
    queryAt >= queryFrom && queryAt < queryTo && subjectAt >= subjectFrom && subjectAt < subjectTo
  );
}

/** Whether two alignments share more than half of the shorter, in query and subject alike. */
function overlap(a: PairAlignment, b: PairAlignment): boolean {
  const much = (from1: number, to1: number, from2: number, to2: number): boolean =>
    2 * (Math.min(to1, to2) - Math.max(from1, from2)) > Math.min(to1 - from1, to2 - from2);
  return (
    much(a.queryFrom, a.queryTo, b.queryFrom, b.queryTo) &&
    much(a.subjectFrom, a.subjectTo, b.subjectFrom, b.subjectTo)
  );
}

class BlockSearch {
  private readonly scanner: TwoHitScanner;
  private readonly extender: GappedExtender;
  /** The query at each position of the joined profile, and where each query starts. */
  private readonly owners: Int32Array;
  private readonly starts: number[] = [];
  private readonly spectra: ScoreSpectrum[];

  constructor(
    readonly block: Block,
    private readonly settings: ScanSettings,
  ) {
    let length = 0;
    for (const profile of block.profiles) {
      this.starts.push(length);
      length += profile.length / STRIDE + BARRIER;
    }
    const joined = new Int8Array(length * STRIDE).fill(-128);
    this.owners = new Int32Array(length);
    this.spectra = block.profiles.map((profile) => new ScoreSpectrum(profile));
    const level = settings.sensitive ? 'sensitive' : 'usual';
    const words = new Int16Array(length);
    block.profiles.forEach((profile, query) => {
      words.fill(this.spectra[query].wordThreshold(WORD_RATE[level]), this.starts[query]);
      joined.set(profile, this.starts[query] * STRIDE);
      this.owners.fill(query, this.starts[query]);
    });
    this.scanner = new TwoHitScanner(joined, {
      words,
      surroundings: this.units(SEGMENT_BITS[level] - SURROUNDINGS_SLACK),
      drop: this.units(UNGAPPED_DROP),
      segment: this.units(SEGMENT_BITS[level]),
    });
    this.extender = new GappedExtender(settings.scoring.gaps);
  }

  private units(bits: number): number {
    return Math.round((bits * Math.LN2) / this.settings.scoring.nats);
  }

  search(slice: LibraryChunk): Match[] {
    const { owners } = this;
    const matches: Match[] = [];
    for (let i = 0; i + 1 < slice.offsets.length; i++) {
      const subject = codesAt(slice, i);
      const segments = this.scanner.scan(subject);
      segments.sort((a, b) => owners[a.queryFrom] - owners[b.queryFrom] || b.score - a.score);
      for (let from = 0, to = 1; from < segments.length; to++) {
        const query = owners[segments[from].queryFrom];
        if (to < segments.length && owners[segments[to].queryFrom] === query) continue;
        for (const alignment of this.extend(query, subject, segments.slice(from, to))) {
          const score = this.correctedScore(query, subject, alignment);
          const evalue = this.evalue(score, query, subject);
          if (evalue > this.settings.evalue) continue;
          const bits = toBits(this.settings.scoring.gapped, score / FINE);
          const residues = subject.slice(alignment.subjectFrom, alignment.subjectTo);
          matches.push({ query, subject: slice.first + i, alignment, residues, bits, evalue });
        }
        from = to;
      }
    }
    return matches;
  }

  /** The distinct gapped alignments that a pair's segments lead to. */
  private extend(query: number, subject: Uint8Array, segments: Segment[]): PairAlignment[] {
    const profile = this.block.profiles[query];
    const found: PairAlignment[] = [];
    for (const segment of segments) {
      segment.queryFrom -= this.starts[query];
      const anchor = findAnchor(profile, subject, segment);
      const [i, j] = [segment.queryFrom + anchor, segment.subjectFrom + anchor];
      if (found.some((alignment) => covers(alignment, i, j))) continue;
      const trial = this.extender.score(profile, subject, i, j, this.units(TRIAL_DROP));
      if (this.evalue(trial, query, subject) > Math.max(TRIAL_EVALUE, this.settings.evalue))
        continue;
      found.push(this.extender.align(profile, subject, i, j, this.units(FINAL_DROP)));
    }
    const distinct: PairAlignment[] = [];
    for (const alignment of found.sort((a, b) => b.score - a.score)) {
      if (!distinct.some((better) => overlap(better, alignment))) distinct.push(alignment);
    }
    return distinct;
  }

  /**
   * Scales the scores of residue pairs, but not the gap costs, until they have the usual λ for the
   * pair's composition (Schäffer et al., Nucleic Acids Res 29:2994, 2001).
   */
  private correctedScore(query: number, subject: Uint8Array, alignment: PairAlignment): number {
    const { scoring, composition } = this.settings;
    if (!composition) return alignment.score;
    const from = Math.max(0, alignment.subjectFrom - FLANK);
    const to = Math.min(subject.length, alignment.subjectTo + FLANK);
    const lambda = this.spectra[query].lambda(countFrequencies(subject, from, to, DAMPING));
    const scale = Math.max(0.5, Math.min(1, lambda / scoring.nats + TOLERANCE));
    const gapCosts = sumGapCosts(alignment, scoring.gaps);
    return scale * (alignment.score + gapCosts) - gapCosts;
  }

  private evalue(fineScore: number, query: number, subject: Uint8Array): number {
    const { scoring, size } = this.settings;
    const score = fineScore / FINE;
    const length = this.block.profiles[query].length / STRIDE;
    const area = effectiveArea(scoring.gapped, score, length, subject.length);
    return toEvalue(scoring.gapped, score, area * size.sequences);
  }
}

export const seededKernel: Kernel<ScanSettings, { block: Block; slice: LibraryChunk }, Match[]> = {
  name: 'seededSearch',
  prepare(settings) {
    let latest: BlockSearch | undefined;
    return ({ block, slice }) => {
      if (latest?.block.id !== block.id) latest = new BlockSearch(block, settings);
      return latest.search(slice);
    };
  },
};
