import type { Progress } from '../../model/context';
import type { Edges } from '../../model/graph';
import type { Pool, Team } from '../../model/pool';
import { codesAt, pack, type Packed } from '../../model/residues';
import { measureCrowding } from './crowding';
import {
  checkEdgeCount,
  toEdges,
  getHigher,
  joinEdges,
  getLower,
  pairKey,
  type Edge,
} from './edgeList';
import { pairsKernel, type AlignJob, type SeedJob, type SeedResult } from './kernel';
import type { PairSource } from './pairSource';
import type { SimilarityRule } from '../../model/similarity';
import { seedPlan } from './seedPlan';
import { CLASS_COUNT, lengthAt } from './seedSpace';
import { cutTiles, getTileWidth, type Tile } from './tile';
import { selfEvalue } from './verdict';

/** Below this many pairs of residues, seeding a tile is one job, and starts no worker. */
const SMALL_TILE = 1e10;
/** The cells that an alignment job fills, roughly: a twentieth of a second. */
const JOB_CELLS = 2e7;
const BAND_WIDTH = 80;
/** The share of a tile's time that its seeds take, for progress. */
const SEEDING_SHARE = 0.5;

function mark(marks: Int32Array, cells: Uint32Array): void {
  for (let i = 0; i < cells.length; i++) marks[cells[i] >> 5] |= 1 << cells[i];
}

/** Finds similar pairs over the pool. Whether a pair is found depends on that pair alone. */
export class PairSearch implements PairSource {
  private readonly sequences: Packed;
  private readonly team: Team<SeedJob | AlignJob, SeedResult | Edges>;
  private tilesSeen = 0;

  /** `residues` are distinct, and sorted by length and then by letters. */
  constructor(
    residues: readonly string[],
    private readonly rule: SimilarityRule,
    pool: Pool,
  ) {
    this.sequences = pack(residues);
    this.team = pool.open(pairsKernel, { sequences: this.sequences, rule });
  }

  close(): void {
    this.team.close();
  }

  crowding(members: readonly number[]): Float32Array {
    return measureCrowding(this.sequences, members);
  }

  async pairs(
    members: readonly number[],
    others: readonly number[] | undefined,
    progress: Progress,
  ): Promise<Edges> {
    const tiles = cutTiles(members, others);
    const areas = tiles.map((tile) => this.countTilePairs(tile));
    const total = areas.reduce((sum, area) => sum + area, 0);
    const found: Edges[] = [];
    let [before, edges] = [0, 0];
    for (const [i, tile] of tiles.entries()) {
      const report: Progress = (share, activity) =>
        progress((before + share * areas[i]) / total, activity);
      found.push(await this.searchTile(tile, report));
      checkEdgeCount((edges += found[i].a.length));
      before += areas[i];
    }
    return joinEdges(found);
  }

  private countTilePairs({ rows, columns }: Tile): number {
    const residues = (members: Uint32Array): number =>
      members.reduce((sum, member) => sum + lengthAt(this.sequences, member), 0);
    return columns ? residues(rows) * residues(columns) : residues(rows) ** 2 / 2;
  }

  private seedJobs(tile: Tile): SeedJob[] {
    const job = { serial: this.tilesSeen++, tile, seeds: [], containment: false };
    const shapes = this.rule.exact ? [] : seedPlan(this.rule).shapes;
    // Common classes come first, so that the last jobs are short and no worker waits long.
    const seeds = Array.from({ length: CLASS_COUNT }, (_, firstClass) =>
      shapes.map((_, shape): [number, number] => [shape, firstClass]),
    ).flat();
    if (this.countTilePairs(tile) < SMALL_TILE) return [{ ...job, seeds, containment: true }];
    return [{ ...job, containment: true }, ...seeds.map((seed) => ({ ...job, seeds: [seed] }))];
  }

  private async searchTile(tile: Tile, progress: Progress): Promise<Edges> {
    const { rule, sequences, team } = this;
    const seeding = rule.exact ? 0 : SEEDING_SHARE;
    const seedJobs = this.seedJobs(tile);
    const seeded = (await team.map(seedJobs, (done) =>
      progress((seeding * done) / seedJobs.length, 'looking for seeds'),
    )) as SeedResult[];

    const marks = new Int32Array(((tile.rows.length * getTileWidth(tile)) >> 5) + 1).fill(
      rule.exact ? -1 : 0,
    );
    for (const { candidates } of seeded) mark(marks, candidates);
    const contained: Edge[] = [];
    for (const cell of seeded[0].contained) {
      marks[cell >> 5] &= ~(1 << cell);
      const pair = this.pairAt(tile, cell);
      if (pair < 0) continue;
      const [a, b] = [getHigher(pair), getLower(pair)];
      contained.push({ a, b, identity: 100, evalue: selfEvalue(codesAt(sequences, b)) });
    }

    // Where each job lies is found first, for progress; its pairs are listed when a worker is free.
    const ends = this.jobEnds(tile, marks);
    const jobs = this.alignJobs(tile, marks, ends);
    const aligned = await team.map(ends.length < 2 ? [...jobs] : jobs, (done) =>
      progress(seeding + ((1 - seeding) * done) / ends.length, 'aligning pairs'),
    );
    return joinEdges([toEdges(contained), ...(aligned as Edges[])]);
  }

  /** The pair in a cell as an `AlignJob` lists it, or −1 if the rule can never hold for it. */
  private pairAt(tile: Tile, cell: number): number {
    const row = tile.rows[Math.floor(cell / getTileWidth(tile))];
    const column = (tile.columns ?? tile.rows)[cell % getTileWidth(tile)];
    if (row === undefined || (!tile.columns && column >= row)) return -1;
    const [longer, shorter] = [Math.max(row, column), Math.min(row, column)];
    const fits =
      100 * lengthAt(this.sequences, shorter) >=
      this.rule.lengthRatio * lengthAt(this.sequences, longer);
    return fits ? pairKey(longer, shorter) : -1;
  }

  private forEachPair(
    tile: Tile,
    marks: Int32Array,
    from: number,
    to: number,
    visit: (pair: number, word: number) => void,
  ): void {
    for (let word = from; word < to; word++) {
      for (let bits = marks[word]; bits; bits &= bits - 1) {
        const pair = this.pairAt(tile, 32 * word + 31 - Math.clz32(bits & -bits));
        if (pair >= 0) visit(pair, word);
      }
    }
  }

  /** The word of `marks` before which each job ends. */
  private jobEnds(tile: Tile, marks: Int32Array): number[] {
    const ends: number[] = [];
    let cells = Infinity;
    this.forEachPair(tile, marks, 0, marks.length, (pair, word) => {
      if (cells > JOB_CELLS && ends.at(-1) !== word + 1) {
        ends.push(0);
        cells = 0;
      }
      ends[ends.length - 1] = word + 1;
      const width = this.rule.exact ? lengthAt(this.sequences, getHigher(pair)) : BAND_WIDTH;
      cells += width * lengthAt(this.sequences, getLower(pair));
    });
    return ends;
  }

  /** The longest sequences go first: their jobs are the hardest to size. */
  private *alignJobs(tile: Tile, marks: Int32Array, ends: readonly number[]): Generator<AlignJob> {
    for (const [i, end] of [...ends.entries()].reverse()) {
      const pairs: number[] = [];
      this.forEachPair(tile, marks, ends[i - 1] ?? 0, end, (pair) => pairs.push(pair));
      yield new Float64Array(pairs);
    }
  }
}
