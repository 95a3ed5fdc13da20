import type { Filter } from '../../masking/filter';
import type { GapCosts, MatrixName } from '../../scoring/matrixNames';

export type Program =
  'fasta36' | 'ssearch' | 'ggsearch' | 'glsearch' | 'fastx' | 'fasty' | 'tfastx' | 'tfasty';

/** What decides the score of a pair. */
export interface Comparison {
  program: Program;
  matrix: MatrixName;
  gaps: GapCosts;
  ktup: number;
  frameshift: number;
  geneticCode: string;
  filter: Filter;
  /** For each strand to search, whether it is the reverse one. Proteins have one. */
  strands: boolean[];
}

export function dnaSide(program: Program): 'query' | 'subject' | undefined {
  if (program.startsWith('tfast')) return 'subject';
  return program === 'fastx' || program === 'fasty' ? 'query' : undefined;
}

export function isGlobal(program: Program): boolean {
  return program === 'ggsearch' || program === 'glsearch';
}
