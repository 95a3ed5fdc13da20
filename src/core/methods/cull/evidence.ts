import type { Hit } from '../../model/hits';
import { encode, pack } from '../../model/residues';
import type { SimilarityRule } from '../../model/similarity';
import { toHitAlignment, transpose, writeRows, type PairAlignment } from '../pairwise/path';
import { toBits, BLOSUM62_GAPPED } from '../scoring/karlin';
import { PairAligner } from './pairAligner';
import { DEFAULT_RULE } from './rule';
import { seedSpace } from './seedSpace';
import { selfScore } from './verdict';

/** Every pair passes this, so it shows the best local alignment of a pair that was merely listed. */
const ANY_ALIGNMENT = { ...DEFAULT_RULE, identity: 0, evalue: Infinity, columns: 0, exact: true };

function alignByRule(longer: string, shorter: string, rule: SimilarityRule): PairAlignment {
  const judged = (by: SimilarityRule): PairAlignment | undefined =>
    new PairAligner(seedSpace(pack([shorter, longer])), by).compare(1, 0)?.alignment;
  const gapless = (queryFrom: number, part: string): PairAlignment => ({
    ...{ queryFrom, queryTo: queryFrom + part.length, subjectFrom: 0, subjectTo: part.length },
    score: selfScore(encode(part)),
    path: new Uint8Array(part.length),
  });
  const at = longer.indexOf(shorter);
  return at >= 0 ? gapless(at, shorter) : (judged(rule) ?? judged(ANY_ALIGNMENT) ?? gapless(0, ''));
}

export type Evidence = Omit<Hit, 'query' | 'subject' | 'evalue'>;

/** Aligns a pair again. A verdict depends on the pair alone, so this is the alignment that was judged. */
export function evidenceFor(
  query: string,
  subject: string,
  rule: SimilarityRule = ANY_ALIGNMENT,
): Evidence {
  const inOrder =
    query.length > subject.length || (query.length === subject.length && query > subject);
  const [longer, shorter] = inOrder ? [query, subject] : [subject, query];
  const found = alignByRule(longer, shorter, rule);
  const rows = writeRows(found, longer, shorter);
  const bits = toBits(BLOSUM62_GAPPED, found.score);
  return { bits, ...toHitAlignment(inOrder ? rows : transpose(rows)) };
}
