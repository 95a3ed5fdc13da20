import { BIOUNIT_TYPES } from '../../methods/dataset/biounits';
import { assignWholeGroups, linkedGroups } from '../../methods/split/wholeGroups';
import type { Warn } from '../../model/context';
import { count, list } from '../../model/words';
import type { Member } from './clusters';
import type { DatasetOptions } from './dataset';
import type { Unit } from './units';

/** Units go together if they are of one entry, or have members of one family. */
function groupUnits(units: readonly Unit[], members: readonly Member[]): number[] {
  const places = new Map(units.map((unit, place) => [unit, place]));
  const firsts = new Map<string, number>();
  const link = (key: string, place: number): [number, number] => {
    if (!firsts.has(key)) firsts.set(key, place);
    return [place, firsts.get(key) as number];
  };
  const links = units.map(({ code }, place) => link(`entry ${code}`, place));
  for (const { unit, family } of members) {
    const place = places.get(unit);
    if (family !== undefined && place !== undefined) links.push(link(`family ${family}`, place));
  }
  return linkedGroups(units.length, links);
}

/** The part of each unit. Groups are never divided, so the shares may be missed, which is told. */
export function splitUnits(
  units: readonly Unit[],
  members: readonly Member[],
  options: DatasetOptions,
  warn: Warn,
): string[] {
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
      // Units do not divide, so being off by one is no miss.
      const missed = Math.abs(got - due) > Math.max(1, tolerance * due);
      return missed ? `${name} has ${count(got, type)} for ${due.toFixed(1)}` : [];
    });
  });
  if (misses.length) {
    const cause = `${count(units.length, 'unit')} in ${count(new Set(groups).size, 'group')} that cannot be divided`;
    const way = options.sabdab ? ', or split by fewer CDRs with -split_based_on_cdr H3' : '';
    warn(
      `The split misses its shares, with ${cause}: ${list(misses)}. Give more varied entries, or raise -min_seq_id${way}.`,
    );
  }
  return placed.map((part) => parts[part][0]);
}
