import { sum } from '../../model/collections';
import type { Calibration, Hmm, ScoreTail } from '../../model/profile';
import type { Span } from '../../model/sequence';
import { bestPath, type DomainPath } from './bestPath';
import { biasPenalty, compositionGain, compositionOdds, secondNull } from './bias';
import { splitRegion } from './envelopes';
import { decode, forward, rowWidth, viterbiScore, type Lattice } from './lattice';
import { findRegions } from './regions';
import {
  composition,
  flanksFor,
  nullScore,
  searchProfile,
  type SearchProfile,
} from './searchProfile';
import { LOOP_COST, UngappedFilter } from './ungappedFilter';

export type CalibratedHmm = Hmm & { statistics: Calibration };

export interface Score {
  /** After the correction for biased composition. */
  bits: number;
  /** What that correction took off, in bits. */
  bias: number;
  pValue: number;
}

export interface Domain extends Score, DomainPath {
  /** The residues that the score sums over. It holds the alignment. */
  envelope: Span;
}

export interface Comparison extends Score {
  /** In the order of the sequence. */
  domains: Domain[];
}

export interface Sensitivity {
  filters: boolean;
  null2: boolean;
}

/** The shares of random sequences that pass the ungapped, Viterbi and Forward filters. */
const [UNGAPPED_PASS, VITERBI_PASS, FORWARD_PASS] = [0.02, 1e-3, 1e-5];
/** A score, in nats, that passes whatever the composition: about where HMMER's filter overflows. */
const SURE_VITERBI = 37 * Math.LN2;

/** The score, in nats, that this share of a Gumbel distribution exceeds. */
const gumbelLimit = ({ location, lambda }: ScoreTail, share: number): number =>
  Math.LN2 * (location - Math.log(-Math.log1p(-share)) / lambda);

/** Compares sequences with one profile, in the stages of HMMER3. */
export class ProfileComparer {
  private readonly profile: SearchProfile;
  private readonly filter: UngappedFilter;
  private readonly compositionOdds: Float64Array;
  private readonly statistics: Calibration;

  constructor(
    hmm: CalibratedHmm,
    private readonly sensitivity: Sensitivity,
  ) {
    this.profile = searchProfile(hmm);
    this.filter = new UngappedFilter(this.profile);
    this.compositionOdds = compositionOdds(hmm.composition ?? composition(hmm));
    this.statistics = hmm.statistics;
  }

  /** Undefined if the sequence fails a filter or has no domain. */
  compare(codes: Uint8Array): Comparison | undefined {
    if (!codes.length) return undefined;
    const whole = this.sensitivity.filters
      ? this.filtered(codes)
      : forward(this.profile, codes, flanksFor(codes.length, 'many'));
    return whole && whole.score > -Infinity ? this.findDomains(whole) : undefined;
  }

  /** The Forward lattice of a sequence that passes every filter. */
  private filtered(codes: Uint8Array): Lattice | undefined {
    const { profile } = this;
    const { msv, viterbi, forward: tail } = this.statistics;
    const expected = nullScore(codes.length);
    const least = gumbelLimit(msv, UNGAPPED_PASS);
    const ungapped = this.filter.score(codes, expected + least) - expected;
    if (ungapped < least) return undefined;
    const sure = this.filter.sureScore(codes.length) - expected;
    const gain = compositionGain(this.compositionOdds, profile.length, codes);
    if (ungapped < Math.min(sure, gain + least)) return undefined;

    // Without vector instructions Forward is no slower than Viterbi, and it is the stricter.
    const whole = forward(profile, codes, flanksFor(codes.length, 'many'));
    const leastForward = Math.LN2 * (tail.location - Math.log(FORWARD_PASS) / tail.lambda);
    if (whole.score - expected < gain + leastForward) return undefined;
    if (ungapped >= Math.min(sure, gain + gumbelLimit(msv, VITERBI_PASS))) return whole;
    const gapped = viterbiScore(profile, codes) - LOOP_COST - expected;
    return gapped < Math.min(SURE_VITERBI, gain + gumbelLimit(viterbi, VITERBI_PASS))
      ? undefined
      : whole;
  }

  private findDomains(whole: Lattice): Comparison | undefined {
    const { profile } = this;
    const { codes, flanks } = whole;
    const bias = new Float64Array(codes.length);
    const domains: Domain[] = [];
    const joint = { nats: 0, bias: 0, residues: 0 };
    const outside = (residues: number): number => (codes.length - residues) * Math.log(flanks.loop);

    const add = (from: number, to: number, hasBias: boolean): void => {
      const lattice = forward(
        profile,
        codes.subarray(from, to),
        flanksFor(codes.length, 'one'),
        true,
      );
      decode(lattice);
      if (!hasBias) bias.set(expectedBias(lattice), from);
      const own = sum(bias.subarray(from, to));
      const path = bestPath(lattice);
      const score = this.toScore(lattice.score + outside(to - from), own, codes.length);
      const placed = { from: from + path.from, to: from + path.to, envelope: { from, to } };
      domains.push({ ...score, ...path, ...placed });
      if (lattice.score <= (this.sensitivity.null2 ? own : 0)) return;
      joint.nats += lattice.score;
      joint.bias += own;
      joint.residues += to - from;
    };

    decode(whole);
    for (const { from, to, several } of findRegions(whole)) {
      if (!several) {
        add(from, to, false);
        continue;
      }
      const split = splitRegion(forward(profile, codes.subarray(from, to), flanks, true));
      bias.set(split.bias, from);
      for (const envelope of split.envelopes) add(from + envelope.from, from + envelope.to, true);
    }
    if (!domains.length) return undefined;

    // A biased stretch elsewhere must not hide good domains, so their sum counts if it is higher.
    const overall = this.toScore(whole.score, sum(bias), codes.length);
    const summed = this.toScore(joint.nats + outside(joint.residues), joint.bias, codes.length);
    return { ...(joint.residues && summed.bits > overall.bits ? summed : overall), domains };
  }

  private toScore(nats: number, biasLogOdds: number, residues: number): Score {
    const { location, lambda } = this.statistics.forward;
    const bias = this.sensitivity.null2 ? biasPenalty(biasLogOdds) / Math.LN2 : 0;
    const bits = (nats - nullScore(residues)) / Math.LN2 - bias;
    return { bits, bias, pValue: Math.min(1, Math.exp(-lambda * (bits - location))) };
  }
}

/** Null2's log odds for each residue of a decoded envelope. */
function expectedBias({ profile, codes, cells }: Lattice): Float64Array {
  const width = rowWidth(profile);
  const usage = new Float64Array(profile.length + 1);
  for (let i = 1; i <= codes.length; i++) {
    for (let k = 1; k <= profile.length; k++) usage[k] += cells[i * width + 3 * k];
  }
  const logOdds = secondNull(profile, usage, codes.length).map(Math.log);
  return Float64Array.from(codes, (code) => logOdds[code]);
}
