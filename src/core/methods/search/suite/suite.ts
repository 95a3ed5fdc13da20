import { toBatches } from '../../../model/collections';
import { phase, type Work } from '../../../model/context';
import type { Library } from '../../../model/library';
import type { Team } from '../../../model/pool';
import { encode } from '../../../model/residues';
import type { Range } from '../../../model/sequence';
import type { HitAlignment } from '../../pairwise/path';
import type { Karlin } from '../../scoring/karlin';
import { fetchRecords, type Found } from '../found';
import { alignKernel, scoreKernel, type AlignJob } from './kernels';
import { dnaSide, isGlobal, type Comparison, type Program } from './programs';
import { scanLibrary, type Scan, type ScanQuery } from './scan';
import {
  evalueAmong,
  fitGlobal,
  fitLibrary,
  fitLikelihood,
  fitRegression,
  fixedModel,
  type Fit,
  type NullModel,
} from './statistics';

export interface SuiteSettings extends Comparison {
  /** A way of fitting the scores, or published parameters. */
  statistics: 'regression' | 'likelihood' | Karlin;
  /** Fit shuffled sequences even where the library's own would do. */
  alwaysShuffle: boolean;
  evalues: [lowest: number, highest: number];
  mostHits: number;
  /** Whether further significant alignments with one subject are reported. */
  repeats: boolean;
  /** The lengths of subject to search; by default, all that the program suits. */
  lengths?: Range;
}

export interface SuiteResult {
  found: Found[];
  /** Subjects of a fitting length. */
  searched: number;
  /** Hits within the E-value limits that `mostHits` cut off. */
  beyondLimit: number;
  /** Whether shuffles gave the statistics. */
  shuffled: boolean;
  /** The number of scores that chance reaches between 2^-i and 2^-(i+1) of the time, for each i. */
  histogram: number[];
}

/** The most scores held at once. */
const BATCH_SCORES = 500_000;
const HISTOGRAM_BINS = 21;
const REPEAT_EVALUE = 0.001;
const JOB_ALIGNMENTS = 10;

/** A global score says little where the lengths differ much, so FASTA leaves such subjects out. */
function suitedLengths(program: Program, length: number): Range {
  const first = Math.ceil(0.75 * length);
  if (program === 'ggsearch') return { first, last: Math.floor((4 * length) / 3) };
  return { first: program === 'glsearch' ? first : 1, last: Infinity };
}

function fitFor({ program, statistics }: SuiteSettings, queryLength: number): Fit {
  if (program === 'ggsearch') return fitGlobal((length) => Math.abs(length - queryLength));
  if (program === 'glsearch') return fitGlobal((length) => (100 * queryLength) / length);
  return statistics === 'likelihood' ? fitLikelihood : fitRegression;
}

interface Ranking extends Omit<SuiteResult, 'found'> {
  model: NullModel;
  trials: number;
  best: { subject: number; reverse: boolean; length: number; logExpected: number }[];
}

function rank(scan: Scan, queryLength: number, settings: SuiteSettings): Ranking {
  const { statistics, strands, evalues, mostHits } = settings;
  const { scores, lengths } = scan.library;
  let model: NullModel;
  let shuffled = false;
  if (typeof statistics === 'object') model = fixedModel(statistics, queryLength);
  else {
    const fit = fitFor(settings, queryLength);
    const ofShuffles = fit(scan.shuffled);
    const own = settings.alwaysShuffle ? undefined : fitLibrary(fit, scan.library, ofShuffles);
    model = own ?? ofShuffles;
    shuffled = !own;
  }
  const trials = scores.length;
  const histogram = Array<number>(HISTOGRAM_BINS).fill(0);
  const best: Ranking['best'] = [];
  scan.entries.forEach((entry, i) => {
    const logExpected = model(scores[i], lengths[i]);
    const evalue = evalueAmong(trials, logExpected);
    histogram[Math.min(HISTOGRAM_BINS - 1, Math.floor(Math.log2(trials / evalue)))]++;
    const nothingAligned = scores[i] === 0 && !isGlobal(settings.program);
    if (evalue < evalues[0] || evalue > evalues[1] || nothingAligned) return;
    const subject = Math.floor(entry / strands.length);
    const reverse = strands[entry % strands.length];
    best.push({ subject, reverse, length: lengths[i], logExpected });
  });
  best.sort((a, b) => a.logExpected - b.logExpected);
  const beyondLimit = best.splice(mostHits).length;
  const searched = trials / strands.length;
  return { model, trials, best, searched, beyondLimit, shuffled, histogram };
}

/** The score that a further alignment needs. Every model is linear in the score. */
function repeatScore({ model, trials }: Ranking, length: number): number {
  const [atZero, atOne] = [model(0, length), model(1, length)];
  return (Math.log(REPEAT_EVALUE / trials) - atZero) / (atOne - atZero);
}

async function alignBest(
  team: Team<AlignJob, HitAlignment[][]>,
  queries: readonly ScanQuery[],
  rankings: readonly Ranking[],
  library: Library,
  settings: SuiteSettings,
  work: Work,
): Promise<SuiteResult[]> {
  const wanted = rankings.flatMap(({ best }) => best.map(({ subject }) => subject));
  const records = await fetchRecords(library, wanted);
  const jobs = rankings.flatMap((ranking, owner) => {
    const subjects = ranking.best.map(({ subject, reverse, length }) => ({
      codes: encode(records.get(subject)?.residues ?? ''),
      reverse,
      repeatScore: settings.repeats ? repeatScore(ranking, length) : Infinity,
    }));
    const { query } = queries[owner];
    return toBatches(subjects, JOB_ALIGNMENTS).map((batch) => ({ query, subjects: batch }));
  });
  const aligned = (await team.map(jobs, (done) => work.progress(done / jobs.length))).flat();
  const basesPerResidue = dnaSide(settings.program) ? 3 : 1;
  let next = 0;
  return rankings.map(({ model, trials, best, ...summary }, owner) => {
    const found = best.flatMap(({ subject, length, logExpected }) =>
      aligned[next++].map((alignment, repeat) => {
        const log = repeat ? model(alignment.score, length) : logExpected;
        const cells = (queries[owner].query.length * length) / basesPerResidue;
        const bits = (Math.log(cells) - log) / Math.LN2;
        return { ...alignment, subject, bits, evalue: evalueAmong(trials, log) };
      }),
    );
    return { ...summary, found: found.sort((a, b) => a.evalue - b.evalue) };
  });
}

/** Searches a library with a program of the FASTA suite. Gives one result per query. */
export async function searchWithSuite(
  queries: readonly Uint8Array[],
  library: Library,
  settings: SuiteSettings,
  work: Work,
): Promise<SuiteResult[]> {
  const scoring = work.pool.open(scoreKernel, settings);
  const aligning = work.pool.open(alignKernel, settings);
  const batchSize = Math.ceil(BATCH_SCORES / (library.info.sequences + 1000));
  const results: SuiteResult[] = [];
  for (let from = 0; from < queries.length; from += batchSize) {
    const batch = queries.slice(from, from + batchSize).map((query) => {
      const { first, last } = settings.lengths ?? suitedLengths(settings.program, query.length);
      return { query, shortest: first, longest: last };
    });
    const part = phase(work, from / queries.length, (from + batch.length) / queries.length);
    const { progress } = phase(part, 0, 0.95, 'Scoring the library');
    const scans = await scanLibrary(scoring, batch, library, settings, progress);
    const rankings = scans.map((scan, i) => rank(scan, batch[i].query.length, settings));
    const last = phase(part, 0.95, 1, 'Aligning the hits');
    results.push(...(await alignBest(aligning, batch, rankings, library, settings, last)));
  }
  scoring.close();
  aligning.close();
  return results;
}
