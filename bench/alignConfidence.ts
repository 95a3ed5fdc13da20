import { alignSequences } from '../src/core/methods/msa/alignSequences';
import { GAP, residueIndices, ungap } from '../src/core/model/alignment';
import { inlinePool } from '../src/core/model/pool';
import type { Case } from './alignCases';
import { printTable } from './measure';

const BINS = 5;

/** For each column: its pairs that the reference can judge (one is in the core), and the right ones. */
function judgeColumns(
  rows: readonly string[],
  reference: readonly string[],
): { judged: number; right: number }[] {
  const placed = rows.map((row, r) => {
    const columns = [...reference[r]].flatMap((letter, column) =>
      letter === GAP ? [] : [{ column, core: letter < 'a' }],
    );
    return Array.from(residueIndices(row), (index) => (index < 0 ? [] : [columns[index]]));
  });
  return placed[0].map((_, column) => {
    const residues = placed.flatMap((row) => row[column]);
    const pairs = residues.flatMap((a, k) =>
      residues
        .slice(0, k)
        .filter((b) => a.core || b.core)
        .map((b) => a.column === b.column),
    );
    return { judged: pairs.length, right: pairs.filter(Boolean).length };
  });
}

/** Whether a column's confidence foretells how many of its pairs are right. */
export async function printCalibration(cases: readonly Case[]): Promise<void> {
  const bins = Array.from({ length: BINS }, () => ({ columns: 0, shares: 0 }));
  for (const { reference } of cases) {
    const sequences = reference.map((row) => ungap(row).toUpperCase());
    const work = { pool: inlinePool, progress: (): void => undefined };
    const { rows, confidence } = await alignSequences(sequences, { strategy: 'auto' }, work);
    judgeColumns(rows, reference).forEach(({ judged, right }, column) => {
      if (!judged || Number.isNaN(confidence[column])) return;
      const bin = bins[Math.min(BINS - 1, Math.floor(confidence[column] * BINS))];
      bin.columns++;
      bin.shares += right / judged;
    });
  }
  printTable(
    'Alignment: column confidence on the held-out half of BAliBASE',
    ['Confidence', 'Columns', 'Share of pairs that are right'],
    bins.map(({ columns, shares }, k) => [
      `${k / BINS} to ${(k + 1) / BINS}`,
      columns,
      shares / columns,
    ]),
  );
}
