import type { Enzyme } from './enzymes';

/** Which sites are cut: all but the blocked ones, only the fast ones, or all. */
export type Sites = 'usual' | 'favoured' | 'all';

export interface Peptide {
  /** From 0; `to` is excluded. */
  from: number;
  to: number;
  /** The sites within it that were not cut. */
  missed: number;
}

/** The residues that keep the site before them from being cut. */
export function listExceptions(
  { blockers = '', slowers = blockers }: Enzyme,
  sites: Sites,
): string {
  return { usual: blockers, favoured: slowers, all: '' }[sites];
}

/** In the order of their first residue. A stop mark ends a chain, so no peptide holds one. */
export function* digest(
  residues: string,
  enzyme: Enzyme,
  sites: Sites,
  missed: number,
): Generator<Peptide> {
  const { after = '', before = '' } = enzyme;
  const exceptions = listExceptions(enzyme, sites);
  for (const { 0: chain, index } of residues.matchAll(/[^*]+/g)) {
    const cuts = [index];
    for (let i = 1; i < chain.length; i++) {
      const cut = after.includes(chain[i - 1])
        ? !exceptions.includes(chain[i])
        : before.includes(chain[i]);
      if (cut) cuts.push(index + i);
    }
    cuts.push(index + chain.length);
    for (let first = 0; first < cuts.length - 1; first++) {
      for (let last = first + 1; last < cuts.length && last - first - 1 <= missed; last++) {
        yield { from: cuts[first], to: cuts[last], missed: last - first - 1 };
      }
    }
  }
}
