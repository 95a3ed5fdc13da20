/** The units that are set aside: they keep their arrays, but belong to no part of the split. */
import type { Work } from '../../model/context';
import type { Sequence } from '../../model/sequence';
import { leakingPairs } from '../cull/leaks';
import type { Rejection } from './candidates';
import { bareSequence, ruleAt, type Member } from './clusters';
import type { Unit } from './units';

export interface Exclusion {
  references: readonly Sequence[];
  identity: number;
  /** The clusters that are set aside whole if a member is similar to a reference. */
  members: readonly Member[];
  withoutLigand: boolean;
}

/** For each sequence of the units that resembles a reference, the closest one, in words. */
async function describeMatches(
  units: readonly Unit[],
  { references, identity }: Exclusion,
  work: Work,
): Promise<Map<string, string>> {
  if (!references.length) return new Map();
  const own = [...new Set(units.flatMap(({ chains }) => chains.map(({ residues }) => residues)))];
  const all = [...own.map((residues) => bareSequence(residues)), ...references];
  const sides = all.map((_, record) => Number(record >= own.length));
  const pairs = await leakingPairs(all, sides, ruleAt(identity), work);
  const rising = [...pairs.a.keys()].sort((i, j) => pairs.identity[i] - pairs.identity[j]);
  return new Map(
    rising.map((i) => [
      own[pairs.a[i]],
      `${pairs.identity[i].toFixed(1)}% identical to ${all[pairs.b[i]].id}`,
    ]),
  );
}

export async function findExcludedUnits(
  units: readonly Unit[],
  exclusion: Exclusion,
  work: Work,
): Promise<Map<Unit, Rejection>> {
  const { members, withoutLigand } = exclusion;
  const matches = await describeMatches(units, exclusion, work);
  const excluded = new Map<Unit, Rejection>();
  const exclude = (unit: Unit, reason: string, detail: string): void => {
    if (!excluded.has(unit)) excluded.set(unit, { reason: `excluded: ${reason}`, detail });
  };
  for (const unit of units) {
    const chain = unit.chains.find(({ residues }) => matches.has(residues));
    if (chain)
      exclude(unit, 'similar chain', `chain ${chain.id} is ${matches.get(chain.residues)}`);
  }
  const similar = members.filter(({ chain }) => matches.has(chain.residues));
  const touched = new Set(similar.map(({ cluster }) => cluster));
  for (const { unit, cluster } of members) {
    if (touched.has(cluster)) exclude(unit, 'same cluster', `cluster ${cluster}`);
  }
  for (const unit of units)
    if (withoutLigand && !unit.ligands.length) exclude(unit, 'no ligand', '');
  return excluded;
}
