import type { Work } from '../../model/context';
import type { Edges } from '../../model/graph';
import { toLibrary } from '../../model/library';
import { encode } from '../../model/residues';
import type { SimilarityRule } from '../../model/similarity';
import { SEARCH_DEFAULTS, seededSearch } from '../search/seeded/iterate';
import { distinctEdges, type Edge } from './edgeList';
import { LIBRARY_RESIDUES, LIBRARY_SEQUENCES } from './rule';
import { identityByRule } from './verdict';

/** The pairs that meet the rule when each sequence searches the others with an iterated profile. */
export async function profilePairs(
  residues: readonly string[],
  rule: SimilarityRule,
  rounds: number,
  work: Work,
): Promise<Edges> {
  const queries = residues.map((text) => ({ codes: encode(text) }));
  const records = residues.map((text) => ({ id: '', description: '', residues: text }));
  const library = toLibrary('the set', records);
  const settings = {
    ...SEARCH_DEFAULTS,
    rounds,
    evalue: rule.evalue,
    inclusion: Math.min(rule.evalue, SEARCH_DEFAULTS.inclusion),
    mostSubjects: Infinity,
    size: { sequences: LIBRARY_SEQUENCES, residues: LIBRARY_RESIDUES },
  };
  const found: Edge[] = [];
  let a = 0;
  for await (const { matches } of seededSearch(queries, library, settings, work)) {
    const seen = new Set([a]);
    for (const { subject: b, alignment, evalue } of matches) {
      if (seen.has(b)) continue;
      seen.add(b);
      const identity = identityByRule(rule, alignment, queries[a].codes, queries[b].codes);
      if (identity !== undefined) found.push({ a, b, identity, evalue });
    }
    a++;
  }
  return distinctEdges(found);
}
