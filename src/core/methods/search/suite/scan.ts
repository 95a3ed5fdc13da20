import type { Progress } from '../../../model/context';
import type { Library, LibraryChunk } from '../../../model/library';
import type { Team } from '../../../model/pool';
import { codesAt, type Packed } from '../../../model/residues';
import { seededRandom, shuffle } from '../../random';
import { sliceChunk } from '../slices';
import type { ScoreJob } from './kernels';
import { dnaSide, type Comparison } from './programs';
import type { Sample } from './statistics';

export type ScanQuery = Omit<ScoreJob, 'subjects'>;

/** One query's scores: for each subject of a fitting length, and each strand. */
export interface Scan {
  library: Sample;
  /** For each score, its subject's index in the library times the number of strands, plus its strand. */
  entries: number[];
  shuffled: Sample;
}

export const SHUFFLES = 500;
/** Of a longer subject, such as a genome, only a stretch is shuffled. */
const LONGEST_SHUFFLED = 20_000;
/** A tenth of a second or so. */
const JOB_CELLS = 6e7;

/** An even sample of the subjects that a query is compared with (Vitter's algorithm R). */
class Reservoir {
  private readonly kept: Uint8Array[] = [];
  private readonly random = seededRandom(1);
  private seen = 0;

  constructor(private readonly query: ScanQuery) {}

  offer(chunk: LibraryChunk): void {
    const { shortest, longest } = this.query;
    for (let i = 0; i + 1 < chunk.offsets.length; i++) {
      const length = chunk.offsets[i + 1] - chunk.offsets[i];
      if (length < shortest || length > longest) continue;
      const place = this.seen < SHUFFLES ? this.seen : Math.floor(this.random() * (this.seen + 1));
      this.seen++;
      if (place >= SHUFFLES) continue;
      const from = Math.floor(this.random() * Math.max(0, length - LONGEST_SHUFFLED));
      this.kept[place] = codesAt(chunk, i).slice(from, from + LONGEST_SHUFFLED);
    }
  }

  /** Shuffled copies, several of each where there are few. DNA is shuffled in threes. */
  shuffles(unit: number): Packed {
    const { kept, random } = this;
    const sources = Array.from(
      { length: kept.length && SHUFFLES },
      (_, i) => kept[i % kept.length],
    );
    const offsets = new Uint32Array(sources.length + 1);
    sources.forEach((source, i) => (offsets[i + 1] = offsets[i] + source.length));
    const codes = new Uint8Array(offsets[sources.length]);
    sources.forEach((source, i) => {
      const copy = codes.subarray(offsets[i], offsets[i + 1]);
      copy.set(source);
      if (unit === 1) return void shuffle(copy, random);
      const order = Array.from({ length: Math.floor(source.length / unit) }, (_, k) => k * unit);
      shuffle(order, random).forEach((at, k) => copy.set(source.subarray(at, at + unit), k * unit));
    });
    return { codes, offsets };
  }
}

/** Scores some queries against every chunk of a library, and against shuffles of its sequences. */
export async function scanLibrary(
  team: Team<ScoreJob, Float32Array>,
  queries: readonly ScanQuery[],
  library: Library,
  how: Comparison,
  progress: Progress,
): Promise<Scan[]> {
  const sent: { owner: number; slice: Omit<LibraryChunk, 'codes'>; real: boolean }[] = [];
  const total = queries.length * (library.info.sequences + SHUFFLES);
  let drawn = 0;
  function* makeJobs(owner: number, chunk: LibraryChunk, real: boolean): Generator<ScoreJob> {
    const query = queries[owner];
    for (const subjects of sliceChunk(chunk, JOB_CELLS / Math.max(query.query.length, 100))) {
      sent.push({ owner, real, slice: { offsets: subjects.offsets, first: subjects.first } });
      drawn += subjects.offsets.length - 1;
      yield real ? { ...query, subjects } : { ...query, subjects, shortest: 1 };
    }
  }
  async function* jobs(): AsyncGenerator<ScoreJob> {
    const reservoirs = queries.map((query) => new Reservoir(query));
    const unit = dnaSide(how.program) === 'subject' ? 3 : 1;
    for (let index = 0; index < library.chunkCount; index++) {
      const chunk = await library.chunk(index);
      for (const [owner, reservoir] of reservoirs.entries()) {
        reservoir.offer(chunk);
        yield* makeJobs(owner, chunk, true);
        if (index + 1 < library.chunkCount) continue;
        yield* makeJobs(owner, { ...reservoir.shuffles(unit), first: 0 }, false);
      }
    }
  }

  const results = await team.map(jobs(), () => progress(drawn / total));
  const scans = queries.map(() => ({
    library: { scores: [] as number[], lengths: [] as number[] },
    shuffled: { scores: [] as number[], lengths: [] as number[] },
    entries: [] as number[],
  }));
  const strands = how.strands.length;
  sent.forEach(({ owner, real, slice: { offsets, first } }, job) => {
    const scan = scans[owner];
    const sample = real ? scan.library : scan.shuffled;
    results[job].forEach((score, k) => {
      if (Number.isNaN(score)) return;
      const subject = Math.floor(k / strands);
      sample.scores.push(score);
      sample.lengths.push(offsets[subject + 1] - offsets[subject]);
      if (real) scan.entries.push(first * strands + k);
    });
  });
  return scans;
}
