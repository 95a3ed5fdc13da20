import { toBatchesBySize } from '../../../model/collections';
import { phase, type Work } from '../../../model/context';
import type { Library } from '../../../model/library';
import { applyFilter, type Filter } from '../../masking/filter';
import type { GapCosts, MatrixName } from '../../scoring/matrixNames';
import type { LibrarySize, Match, ScanSettings } from './kernel';
import { applyMask, buildProfile, sequenceProfile } from './profiles';
import { scanLibrary } from './scan';
import { makeScoring } from './scoring';

export interface SearchSettings {
  matrix: MatrixName;
  gaps: GapCosts;
  filter: Filter;
  composition: boolean;
  sensitive: boolean;
  /** The highest E-value reported. */
  evalue: number;
  /** The most subjects reported for a query. */
  mostSubjects: number;
  /** 1 is a plain search. */
  rounds: number;
  /** The highest E-value at which a hit goes into the next round's profile. */
  inclusion: number;
  /** A size for E-values to refer to, in place of the library's own. */
  size?: LibrarySize;
}

export const SEARCH_DEFAULTS: SearchSettings = {
  matrix: 'BLOSUM62',
  gaps: { open: 11, extend: 1 },
  filter: 'seg',
  composition: true,
  sensitive: false,
  evalue: 10,
  mostSubjects: 500,
  rounds: 1,
  inclusion: 0.005,
};

export interface Query {
  codes: Uint8Array;
  /** A saved profile to start from, in fine units. */
  profile?: Int8Array;
}

/** Subjects at or below the inclusion threshold. */
export interface Round {
  included: number;
  /** Those that no earlier round included, and those of the round before that this one did not. */
  added: number;
  lost: number;
}

export interface SearchResult {
  /** The last round's, best first. `round` is the first that included the subject, else the last. */
  matches: (Match & { round: number })[];
  /** Subjects within the E-value that `mostSubjects` cut off. */
  beyondLimit: number;
  rounds: Round[];
  /** Whether another round could have changed nothing. */
  converged: boolean;
  /** What the last round searched with. */
  profile: Int8Array;
}

/** Bounds the profiles and matches that are held at once. */
const BATCH_RESIDUES = 100_000;

/** One query's way through the rounds. */
class Iteration {
  profile: Int8Array;
  converged = false;
  private readonly masked: Uint8Array;
  private readonly rounds: Round[] = [];
  private readonly firstRounds = new Map<number, number>();
  private included = new Set<number>();
  private matches: Match[] = [];

  constructor(
    private readonly query: Query,
    private readonly settings: SearchSettings,
    private readonly scan: ScanSettings,
  ) {
    this.masked = applyFilter(query.codes, settings.filter);
    this.profile =
      query.profile ?? applyMask(sequenceProfile(query.codes, scan.scoring), this.masked);
  }

  takeRound(matches: Match[]): void {
    const { settings, rounds, firstRounds } = this;
    const strong = matches.filter(({ evalue }) => evalue <= settings.inclusion);
    const included = new Set(strong.map(({ subject }) => subject));
    const added = [...included].filter((subject) => !firstRounds.has(subject));
    const lost = [...this.included].filter((subject) => !included.has(subject));
    rounds.push({ included: included.size, added: added.length, lost: lost.length });
    for (const subject of added) firstRounds.set(subject, rounds.length);
    this.included = included;
    this.matches = matches;
    this.converged = !added.length;
    if (this.converged || rounds.length === settings.rounds) return;
    const profile = buildProfile(this.query.codes, strong, this.scan.scoring);
    if (profile) this.profile = applyMask(profile, this.masked);
    else this.converged = true;
  }

  result(): SearchResult {
    const { settings, rounds, converged, profile } = this;
    const reported = this.matches.filter(({ evalue }) => evalue <= settings.evalue);
    const subjects = [...new Set(reported.map(({ subject }) => subject))];
    const cut = new Set(subjects.slice(settings.mostSubjects));
    const matches = reported
      .filter(({ subject }) => !cut.has(subject))
      .map((match) => ({ ...match, round: this.firstRounds.get(match.subject) ?? rounds.length }));
    return { matches, beyondLimit: cut.size, rounds, converged, profile };
  }
}

/**
 * Seeded search, iterated with profiles where `settings.rounds` is above 1. Yields a result for
 * each query in turn, so that a caller with many queries can keep only what it needs.
 * For sequences in memory, `toLibrary` gives the library.
 */
export async function* seededSearch(
  queries: readonly Query[],
  library: Library,
  settings: SearchSettings,
  work: Work,
): AsyncGenerator<SearchResult> {
  const { rounds, sensitive, composition } = settings;
  const scan: ScanSettings = {
    scoring: makeScoring(settings.matrix, settings.gaps),
    evalue: Math.max(settings.evalue, rounds > 1 ? settings.inclusion : 0),
    size: settings.size ?? library.info,
    sensitive,
    composition,
  };
  let done = 0;
  for (const own of toBatchesBySize(queries, ({ codes }) => codes.length, BATCH_RESIDUES)) {
    const part = phase(work, done / queries.length, (done += own.length) / queries.length);
    const batch = own.map((query) => new Iteration(query, settings, scan));
    for (let round = 0; round < rounds; round++) {
      const open = batch.filter(({ converged }) => !converged);
      if (!open.length) break;
      const name = rounds > 1 ? `Round ${round + 1}` : 'Searching';
      const pass = phase(part, round / rounds, (round + 1) / rounds, name);
      const profiles = open.map(({ profile }) => profile);
      const matches = await scanLibrary(profiles, library, scan, pass);
      open.forEach((iteration, i) => iteration.takeRound(matches[i]));
    }
    for (const iteration of batch) yield iteration.result();
  }
}
