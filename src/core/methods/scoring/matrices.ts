import { BLOSUM62 } from './blosum62';
import { fullMatrixName, type MatrixName } from './matrixNames';
import { MATRIX_TABLES } from './matrixTables';
import { parseScoreMatrix, type ScoreMatrix } from './scoreMatrix';

export function matrixNamed(name: MatrixName): ScoreMatrix {
  const full = fullMatrixName(name);
  return full === 'BLOSUM62' ? BLOSUM62 : parseScoreMatrix(full, MATRIX_TABLES[full]);
}
