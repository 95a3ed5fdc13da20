import { count } from '../../model/words';
import { assignWholeGroups, linkedGroups } from '../split/wholeGroups';
import { BIOUNIT_TYPES } from './biounits';
import type { Member } from './clusters';
import type { Unit } from './units';

/** Units go together if they are of one entry, or have members of one family. */
function groupUnits(units: readonly Unit[], members: readonly Member[]): number[] {
  const places = new Map(units.map((unit, place) => [unit, place]));
  const firsts = new Map<string, number>();
  const link = (key: string, place: number): [number, number] => {
    if (!firsts.has(key)) firsts.set(key, place);
    return [place, firsts.get(key) as number];
  };
  const links = units.map(({ entry }, place) => link(`entry ${entry}`, place));
  for (const { unit, family } of members) {
    const place = places.get(unit);
    if (family !== undefined && place !== undefined) links.push(link(`family ${family}`, place));
  }
  return linkedGroups(units.length, links);
}

export interface Split {
  /** The part of each unit. */
  parts: string[];
  groups: number;
  /** Groups are never divided, so a part may miss its share by more than the tolerance. */
  misses: string[];
}

export function splitUnits(
  units: readonly Unit[],
  members: readonly Member[],
  options: Record<'valid_split' | 'test_split' | 'split_tolerance' | 'random_seed', number>,
): Split {
  const { valid_split: valid, test_split: test, split_tolerance: tolerance } = options;
  const parts = Object.entries({ train: 1 - valid - test, valid, test }).filter(
    ([, share]) => share,
  );
  const groups = groupUnits(units, members);
  const strata = units.map(({ type }) => BIOUNIT_TYPES.indexOf(type));
  const shares = parts.map(([, share]) => share);
  const placed = assignWholeGroups(groups, strata, shares, options.random_seed);

  const misses = parts.flatMap(([name, share], part) => {
    if (!placed.includes(part)) return `${name} is empty`;
    return BIOUNIT_TYPES.flatMap((type, stratum) => {
      const all = placed.filter((_, unit) => strata[unit] === stratum);
      const [got, due] = [all.filter((own) => own === part).length, share * all.length];
      // Units do not divide, so being off by one is not a miss.
      const missed = Math.abs(got - due) > Math.max(1, tolerance * due);
      return missed ? `${name} has ${count(got, type)} instead of ${due.toFixed(1)}` : [];
    });
  });
  return { parts: placed.map((part) => parts[part][0]), groups: new Set(groups).size, misses };
}
