/** The units that are set aside: they keep their arrays, but belong to no part of the split. */
import { leakingPairs } from '../../methods/cull/leaks';
import type { RunContext } from '../../model/context';
import { InputError } from '../../model/errors';
import type { Sequence } from '../../model/sequence';
import { listProteins } from '../../model/structure';
import { loadSequences } from '../sources';
import { bareSequence } from './admitChains';
import type { Rejection } from './candidates';
import { cdrsIn, ruleAt, type Member } from './clusters';
import { splitItems, type DatasetOptions } from './dataset';
import type { KeptEntry } from './resume';
import type { Unit } from './units';

/** `1A2B-A` or `1a2bA`: a chain of the input or else of the PDB. */
async function chainNamed(
  name: string,
  entries: readonly KeptEntry[],
  context: RunContext,
): Promise<Sequence> {
  for (const { code, chains } of entries) {
    if (name.slice(0, code.length).toLowerCase() !== code.toLowerCase()) continue;
    const found = chains.find(([id]) => id === name.slice(code.length).replace(/^[-_]/, ''));
    if (found) return { ...bareSequence(found[1]), id: name };
  }
  const reasons: string[] = [];
  const asked = name.replace(/^(\d\w{3})-/, (_, code: string) => code.toLowerCase());
  const [part] = await context.resources.entries([asked], (text) => void reasons.push(text));
  const found =
    part?.kind === 'structures'
      ? listProteins(part)
      : part?.kind === 'sequences'
        ? part.sequences
        : [];
  if (found.length === 1) return { ...bareSequence(found[0].residues), id: name };
  throw new InputError(
    [
      `-exclude_chains names ${name}, which is not one chain of the input or of the PDB.`,
      ...reasons,
    ].join(' '),
    'Write the entry and the author’s chain id, as in 1A2B-A, or give the sequence as -exclude_chains_file.',
  );
}

export async function chainsToExclude(
  { exclude_chains: names }: DatasetOptions,
  entries: readonly KeptEntry[],
  context: RunContext,
): Promise<Sequence[]> {
  const chains: Sequence[] = [];
  for (const name of splitItems(names)) chains.push(await chainNamed(name, entries, context));
  return chains;
}

export async function sequencesToExclude(
  { exclude_chains_file: source }: DatasetOptions,
  context: RunContext,
): Promise<Sequence[]> {
  return source === undefined ? [] : loadSequences(source, context);
}

/** For each sequence of the units that resembles a reference, the closest one, in words. */
async function likenesses(
  units: readonly Unit[],
  references: readonly Sequence[],
  identity: number,
  context: RunContext,
): Promise<Map<string, string>> {
  if (!references.length) return new Map();
  const own = [...new Set(units.flatMap(({ chains }) => chains.map(({ residues }) => residues)))];
  const all = [...own.map(bareSequence), ...references];
  const sides = all.map((_, record) => Number(record >= own.length));
  const pairs = await leakingPairs(all, sides, ruleAt(identity), context);
  const rising = [...pairs.a.keys()].sort((i, j) => pairs.identity[i] - pairs.identity[j]);
  return new Map(
    rising.map((i) => [
      own[pairs.a[i]],
      `${pairs.identity[i].toFixed(1)}% identical to ${all[pairs.b[i]].id}`,
    ]),
  );
}

export async function excludedUnits(
  units: readonly Unit[],
  members: readonly Member[],
  references: readonly Sequence[],
  options: DatasetOptions,
  context: RunContext,
): Promise<Map<Unit, Rejection>> {
  const likes = await likenesses(units, references, options.exclude_threshold, context);
  const excluded = new Map<Unit, Rejection>();
  const exclude = (unit: Unit, reason: string, detail: string): void => {
    if (!excluded.has(unit)) excluded.set(unit, { reason: `excluded: ${reason}`, detail });
  };
  for (const unit of units) {
    const chain = unit.chains.find(({ residues }) => likes.has(residues));
    if (chain) exclude(unit, 'similar chain', `chain ${chain.id} is ${likes.get(chain.residues)}`);
  }
  if (options.exclude_clusters) {
    const cdrs = cdrsIn(options.exclude_based_on_cdr);
    const touched = new Set(
      members
        .filter(({ chain, cdr }) => likes.has(chain.residues) && (!cdr || cdrs.includes(cdr)))
        .map(({ cluster }) => cluster),
    );
    for (const { unit, cluster } of members) {
      if (touched.has(cluster)) exclude(unit, 'same cluster', `cluster ${cluster}`);
    }
  }
  if (options.exclude_chains_without_ligands) {
    for (const unit of units) if (!unit.ligands.length) exclude(unit, 'no ligand', '');
  }
  return excluded;
}
