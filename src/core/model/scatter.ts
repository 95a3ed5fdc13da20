/**
 * How a step's work is done on other machines. A tool marks its costly part, and knows no more.
 * Pieces of that part are computed elsewhere; then the tool runs on the whole input and is handed
 * their results, so all that it makes of them is what a single run makes.
 */
import type { Edges } from './graph';
import type { SimilarityRule } from './similarity';

/** What a run of records gave, and the index of its first record. */
export interface Chunk<Result> {
  first: number;
  result: Result;
}

/** Work on each record of a step's input, in order, in which no record affects another. */
export interface RecordTask<Result> {
  /** Tells the tasks of a step apart, and names any library that the results refer to. */
  name: string;
  records: number;
  compute(): Promise<Result>;
  join(chunks: Chunk<Result>[]): Result;
}

/** The search for all similar pairs among some `members` of the distinct sequences. */
export interface PairTask {
  residues: readonly string[];
  rule: SimilarityRule;
  members: readonly number[];
}

export interface Scatter {
  records?<Result>(task: RecordTask<Result>): Promise<Result>;
  pairs?(task: PairTask): Promise<Edges>;
}

export function byChunks<Result>(
  { scatter }: { scatter?: Scatter },
  task: RecordTask<Result>,
): Promise<Result> {
  return scatter?.records ? scatter.records(task) : task.compute();
}

/** For a computation with one result for each record. */
export function byRecord<Result>(
  work: { scatter?: Scatter },
  name: string,
  records: number,
  compute: () => Result[] | Promise<Result[]>,
): Promise<Result[]> {
  return byChunks(work, {
    name,
    records,
    compute: async () => compute(),
    join: (chunks) => chunks.flatMap(({ result }) => result),
  });
}
