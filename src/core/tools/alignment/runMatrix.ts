import { percentMatrix, type Denominator } from '../../methods/columns/identity';
import { matrixNamed } from '../../methods/scoring/matrices';
import type { MatrixName } from '../../methods/scoring/matrixNames';
import type { Alignment } from '../../model/alignment';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { count } from '../../model/words';

interface Options {
  measure: 'identity' | 'similarity';
  denominator: Denominator;
  matrix: MatrixName;
}

const DENOMINATOR_WORDS: Record<Denominator, string> = {
  aligned: 'the columns in which both sequences have a residue',
  columns: 'the columns in which either sequence has a residue',
  shorter: 'the length of the shorter sequence',
  longer: 'the length of the longer sequence',
  mean: 'the mean length of the two sequences',
};

export async function runMatrix(
  { sequences, rows }: Alignment,
  { measure, denominator, matrix: matrixName }: Options,
  context: RunContext,
): Promise<ToolResult> {
  const matrix = measure === 'similarity' ? matrixNamed(matrixName) : undefined;
  const values = await percentMatrix(rows, { denominator, matrix }, context);
  const apart = values.reduce((sum, value) => sum + Number(Number.isNaN(value)), 0) / 2;
  if (apart)
    context.warn(
      `There is no value for ${count(apart, 'pair')} of sequences that share no column.`,
    );
  const counted = matrix
    ? `identical residues and those scoring above zero in ${matrix.name}`
    : 'identical residues';
  const definition = `${counted}, in per cent of ${DENOMINATOR_WORDS[denominator]}`;
  const labels = sequences.map(({ id }) => id);
  return {
    value: { kind: 'matrix', labels, values, measure, definition, sequences },
    method: `Pairwise ${measure}: ${definition}`,
    notes: [`The values are ${definition}.`],
  };
}
