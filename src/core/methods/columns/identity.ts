import { toBatches } from '../../model/collections';
import { GAP } from '../../model/alignment';
import { mapJobs, type Work } from '../../model/context';
import type { Kernel } from '../../model/pool';
import { STRIDE, UNKNOWN } from '../../model/residues';
import type { ScoreMatrix } from '../scoring/scoreMatrix';
import { encodeRow, GAP_CODE } from './summary';

/** Each from the numbers of residues in the two rows, and of columns in which both have one. */
const DENOMINATORS = {
  aligned: (_a, _b, both) => both,
  columns: (a, b, both) => a + b - both,
  shorter: (a, b) => Math.min(a, b),
  longer: (a, b) => Math.max(a, b),
  mean: (a, b) => (a + b) / 2,
} satisfies Record<string, (a: number, b: number, both: number) => number>;

export type Denominator = keyof typeof DENOMINATORS;

const JOB_CELLS = 2e7;

interface Comparison {
  rows: Uint8Array[];
  /** 1 for each pair of codes that counts, at `a * STRIDE + b`. */
  counted: Uint8Array;
  denominator: Denominator;
}

/** Gives, for each of some rows, its percentages with the rows before it. */
export const identityKernel: Kernel<Comparison, number[], Float64Array[]> = {
  name: 'matrix.identity',
  prepare({ rows, counted, denominator }) {
    const filled = rows.map((row) =>
      Int32Array.from(row.keys()).filter((c) => row[c] !== GAP_CODE),
    );
    const compare = (i: number, j: number): number => {
      const [a, b, columns] = [rows[i], rows[j], filled[i]];
      let alike = 0;
      let both = 0;
      for (let k = 0; k < columns.length; k++) {
        const other = b[columns[k]];
        alike += counted[a[columns[k]] * STRIDE + other];
        if (other !== GAP_CODE) both++;
      }
      return (100 * alike) / DENOMINATORS[denominator](columns.length, filled[j].length, both);
    };
    return (indices) => indices.map((i) => new Float64Array(i).map((_, j) => compare(i, j)));
  },
};

/** Identical residues count, and with a matrix also those that score above zero. X never does. */
function countedPairs(matrix?: ScoreMatrix): Uint8Array {
  return new Uint8Array(STRIDE * STRIDE).map((_, cell) => {
    const pair = [Math.floor(cell / STRIDE), cell % STRIDE];
    if (pair.includes(UNKNOWN) || pair.includes(GAP_CODE)) return 0;
    return Number(pair[0] === pair[1] || (matrix?.scores[cell] ?? 0) > 0);
  });
}

/** Per cent identity or, given a matrix, similarity of all pairs of rows. NaN for 0 of 0. */
export async function percentMatrix(
  texts: readonly string[],
  { denominator, matrix }: { denominator: Denominator; matrix?: ScoreMatrix },
  work: Work,
): Promise<Float64Array> {
  const n = texts.length;
  const rows = texts.map(encodeRow);
  const perJob = Math.ceil(JOB_CELLS / (n * Math.max(1, rows[0].length)));
  const jobs = toBatches([...rows.keys()], perJob);
  const results = await mapJobs(
    work,
    identityKernel,
    { rows, counted: countedPairs(matrix), denominator },
    jobs,
  );
  const values = new Float64Array(n * n).fill(100);
  results
    .flat()
    .forEach((row, i) =>
      row.forEach((value, j) => (values[i * n + j] = values[j * n + i] = value)),
    );
  return values;
}

/** In per cent. X matches nothing. Identity is NaN for a row that shares no column with the reference. */
export interface Agreement {
  coverage: number;
  identity: number;
}

export function agreement(row: string, reference: string): Agreement {
  let [residues, paired, identical] = [0, 0, 0];
  for (let column = 0; column < row.length; column++) {
    if (reference[column] === GAP) continue;
    residues++;
    if (row[column] !== GAP) paired++;
    if (row[column] === reference[column] && row[column] !== 'X') identical++;
  }
  return { coverage: (100 * paired) / residues, identity: (100 * identical) / paired };
}
