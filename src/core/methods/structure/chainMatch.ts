/** Maps the residues of a sequence onto a protein chain that has coordinates. */
import { residueIndices } from '../../model/alignment';
import { recordKey } from '../../model/identity';
import { encode } from '../../model/residues';
import { sliceSequence, type Sequence } from '../../model/sequence';
import { hasCoordinates, type Chain, type Protein } from '../../model/structure';
import { alignPair } from '../pairwise/alignPair';
import { blastGaps } from '../pairwise/gaps';
import { countPairs, mapResidues, type PairAlignment, type ResidueMap } from '../pairwise/path';
import { queryProfile } from '../pairwise/queryProfile';
import { BLOSUM62_GAPPED, toEvalue } from '../scoring/karlin';
import { matrixNamed } from '../scoring/matrices';

export interface ChainMatch {
  protein: Protein;
  /** For each residue of the sequence, its index in the protein's residues, or -1. */
  residueMap: ResidueMap;
}

export interface MatchQuality {
  /** Per cent of the alignment's columns, gap columns counted. */
  identity: number;
  /** Per cent of the sequence's residues that are aligned with a residue of the protein. */
  coverage: number;
  /** Absent where nothing was searched. */
  evalue?: number;
}

/** A match by local alignment, with its raw score. */
export type ChainHit = ChainMatch & MatchQuality & { score: number };

export const countAligned = (residueMap: ResidueMap): number =>
  residueMap.filter((index) => index >= 0).length;

export function countIdentities(query: Sequence, { protein, residueMap }: ChainMatch): number {
  return residueMap.filter((j, i) => protein.residues[j] === query.residues[i]).length;
}

/** Not `encode`, which gives all rare letters one code. */
const letters = ({ residues }: Sequence): Uint8Array => new TextEncoder().encode(residues);

export function measureMatch(
  alignment: PairAlignment,
  query: Sequence,
  subject: Sequence,
): MatchQuality & Pick<ChainMatch, 'residueMap'> {
  const { pairs, identities } = countPairs(alignment, letters(query), letters(subject));
  return {
    residueMap: mapResidues(alignment, query.residues.length),
    identity: (100 * identities) / (alignment.path.length || 1),
    coverage: (100 * pairs) / query.residues.length,
  };
}

/** The local alignment (BLOSUM62, gaps 11 + 1 per residue) with each protein, best first. */
export function alignToChains(query: Sequence, proteins: readonly Protein[]): ChainHit[] {
  const profile = queryProfile(encode(query.residues), matrixNamed('BLOSUM62'));
  const settings = { mode: 'local', gaps: blastGaps(11, 1) } as const;
  const hits = proteins.map((protein) => {
    const alignment = alignPair(profile, encode(protein.residues), settings);
    return { protein, score: alignment.score, ...measureMatch(alignment, query, protein) };
  });
  return hits.sort((a, b) => b.score - a.score);
}

/** The best match with any of the proteins, and the E-value of that one alignment. */
export function findBestChain(
  query: Sequence,
  proteins: readonly Protein[],
): ChainMatch & { evalue: number } {
  const [best] = alignToChains(query, proteins);
  const cells = query.residues.length * best.protein.residues.length;
  return { ...best, evalue: toEvalue(BLOSUM62_GAPPED, best.score, cells) };
}

/** In per cent. Gaps do not lower this identity, since a sequence may lack unobserved residues. */
const VARIANT = { identity: 90, coverage: 80 };

/** The best of the proteins of which the query is a mutant or another construct. */
export function findVariant(query: Sequence, proteins: readonly Protein[]): ChainHit | undefined {
  return alignToChains(query, proteins).find(
    (hit) =>
      hit.coverage >= VARIANT.coverage &&
      100 * countIdentities(query, hit) >= VARIANT.identity * countAligned(hit.residueMap),
  );
}

/** Whether nearly all of the shorter of the two is identical. */
export function isSameProtein(query: Sequence, match: ChainMatch): boolean {
  const shorter = Math.min(query.residues.length, match.protein.residues.length);
  return countIdentities(query, match) >= 0.95 * shorter;
}

/**
 * The chain that a row of a separate alignment was made from. A row that was read from a file does
 * not have the chain's key, so its name, and then the order, decides between equal sequences.
 */
export function findRowChain(row: Sequence, proteins: readonly Protein[]): ChainHit | undefined {
  const named = (name: string): boolean => row.id.toLowerCase().includes(name.toLowerCase());
  const tiers = [
    proteins.filter((protein) => recordKey(protein) === recordKey(row)),
    proteins.filter(({ id }) => row.id === id),
    proteins.filter(({ chain }) => named(chain.entry.code)),
    proteins.filter(({ residues }) => residues === row.residues),
    proteins,
  ];
  for (const tier of tiers) {
    const namedFirst = tier.toSorted((a, b) => Number(named(b.id)) - Number(named(a.id)));
    const best = alignToChains(row, namedFirst).find((hit) => isSameProtein(row, hit));
    if (best) return best;
  }
  return undefined;
}

/** The query with a chain's coordinates, if its residues lie there at its own range or in one place only. */
export function attachChain(query: Sequence, chain: Chain): Protein | undefined {
  const inPlace = { ...query, chain };
  if (hasCoordinates(inPlace)) return inPlace;
  const from = chain.sequence.indexOf(query.residues);
  if (from < 0 || from !== chain.sequence.lastIndexOf(query.residues)) return undefined;
  return { ...query, chain, start: from + 1, wholeLength: chain.sequence.length };
}

/** For each residue of a row, the index of the residue in the same column of another, or -1. */
export function mapRowToRow(row: string, other: string): ResidueMap {
  const own = residueIndices(row);
  return residueIndices(other).filter((_, column) => own[column] >= 0);
}

/** Maps a row onto the chain that another row of the same alignment matches. */
export function matchThroughRow(row: string, other: string, match: ChainMatch): ChainMatch {
  const residueMap = mapRowToRow(row, other).map((index) => match.residueMap[index] ?? -1);
  return { protein: match.protein, residueMap };
}

/** For two matches of one sequence: the partner in the second chain of each residue of the first. */
export function pairChains(first: ChainMatch, second: ChainMatch): ResidueMap {
  const partners = new Int32Array(first.protein.residues.length).fill(-1);
  first.residueMap.forEach((index, i) => {
    if (index >= 0) partners[index] = second.residueMap[i];
  });
  return partners;
}

/** The part of the chain from the first matched residue to the last. */
export function sliceMatch({ protein, residueMap }: ChainMatch): Protein {
  const matched = residueMap.filter((index) => index >= 0);
  return sliceSequence(protein, matched[0], matched[matched.length - 1] + 1) as Protein;
}
