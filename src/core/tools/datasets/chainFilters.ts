/** Which chains enter `pdbcull`'s culling. */
import { NO_R_VALUE, NO_RESOLUTION } from '../../formats/datasets/leafData';
import { getEntryKey, type CullChain } from '../../methods/dataset/cullChains';
import type { Warn } from '../../model/context';
import { XRAY, type PdbChain } from '../../model/pdbChain';
import { list } from '../../model/words';
import { organismIn } from './chainSources';
import type { PdbcullOptions } from './pdbcull';

export interface Refusal {
  reason: string;
  /** The option that would let it in. */
  remedy: string;
}

/** Every filter that a chain fails. */
export function findRefusals(chain: PdbChain, options: PdbcullOptions): Refusal[] {
  const { q, r, l, m = -1, a = -1 } = options;
  const { method, resolution, rValue, length, residues = '' } = chain;
  const unknowns = residues.length - residues.replaceAll('X', '').length;
  const tests: [boolean, string, string][] = [
    [2 * unknowns >= length, 'half or more of its residues are unknown', ''],
    [method !== XRAY && !options.x, method ? 'not X-ray' : 'no method stated', '-x'],
    [resolution === undefined && r < NO_RESOLUTION, 'no resolution stated', `-r ${NO_RESOLUTION}`],
    [(resolution ?? 0) > r, `resolution worse than ${r}`, 'a higher -r'],
    [(resolution ?? NO_RESOLUTION) < q, `resolution better than ${q}`, 'a lower -q'],
    [rValue === undefined && l < NO_R_VALUE, 'no R value stated', `-l ${NO_R_VALUE}`],
    [(rValue ?? 0) > l, `R value above ${l}`, 'a higher -l'],
    [chain.alphaCarbonsOnly && !options.u, 'alpha carbons only', '-u'],
    [length < m, `shorter than ${m}`, 'a lower -m'],
    [a >= 0 && length > a, `longer than ${a}`, 'a higher -a'],
  ];
  return tests.filter(([fails]) => fails).map(([, reason, remedy]) => ({ reason, remedy }));
}

/** The case of an entry's code does not count, and that of a chain's id does. */
export function makeKey({ id, entry }: PdbChain): string {
  return id.startsWith(entry) ? entry.toLowerCase() + id.slice(entry.length) : id;
}

/** `4FCV`, `4FCVA` or `4fcv_A`. */
function listedAmong(
  chains: readonly CullChain[],
  names: readonly string[],
  warn: Warn,
): Set<CullChain> {
  const byName = new Map<string, CullChain[]>();
  for (const chain of chains) {
    for (const name of new Set([chain.id, makeKey(chain), chain.entry.toLowerCase()])) {
      if (!byName.get(name)?.push(chain)) byName.set(name, [chain]);
    }
  }
  const found = names.map((name) => {
    const chain = name.slice(0, 4).toLowerCase() + name.slice(4).replace(/^[_.:-]/, '');
    return (
      byName.get(name) ??
      byName.get(chain) ??
      (name.length > 5 ? byName.get(name.toLowerCase()) : undefined)
    );
  });
  const missing = names.filter((_, i) => !found[i]);
  if (missing.length) warn(`-i names ${list(missing)}, but the input has no such protein chain.`);
  return new Set(found.flatMap((own) => own ?? []));
}

/** A species includes its strains, and a fusion protein is of each of its organisms. */
function isFromOrganism({ organism = '' }: PdbChain, wanted: string): boolean {
  const names = organism.toLowerCase().split(/\s*[;,]\s*/);
  return names.some((name) => `${name} `.startsWith(`${wanted.toLowerCase()} `));
}

/** Why a chain is not among those that -i and -n ask for, if it is not. By entry, one chain brings all. */
export function makeSelector(
  chains: readonly CullChain[],
  listed: readonly string[] | undefined,
  options: PdbcullOptions,
  warn: Warn,
): (chain: CullChain) => string | undefined {
  const widened = (test: (chain: CullChain) => boolean): ((chain: CullChain) => boolean) => {
    const entries = new Set(options.c ? chains.filter(test).map(getEntryKey) : []);
    return (chain) => entries.has(getEntryKey(chain)) || test(chain);
  };
  const organism = organismIn(options);
  const named = listed && listedAmong(chains, listed, warn);
  const isListed = widened((chain) => named?.has(chain) ?? true);
  const fits = widened((chain) => organism === undefined || isFromOrganism(chain, organism));
  return (chain) => {
    if (!isListed(chain)) return 'not listed in -i';
    if (fits(chain)) return undefined;
    return chain.organism ? `not of ${organism}` : 'no organism stated';
  };
}
