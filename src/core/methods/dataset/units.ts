/** The biounits of a data set, and the removal of the redundant ones. */
import { compareText } from '../../model/collections';
import type { Sequence } from '../../model/sequence';
import { areRedundant, type BiounitType } from './biounits';
import type { Rejection } from './candidates';
import type { Cdr } from './cdrs';

export interface ChainRecord extends Pick<Sequence, 'key' | 'metadata'> {
  id: string;
  residues: string;
  description: string;
  observed: number;
  cdrs?: Partial<Record<Cdr, string>>;
}

export interface UnitRecord<Arrays> {
  name: string;
  type: BiounitType;
  method?: string;
  resolution?: number;
  chains: ChainRecord[];
  ligands: string[];
  arrays?: Arrays;
}

export interface Unit extends UnitRecord<string> {
  /** Shared by the units of one entry. */
  entry: string;
  /** `train`, `valid`, `test`, `excluded`, or `all` where there is no split. */
  part: string;
  path: string;
}

export interface Removal extends Rejection {
  name: string;
  path: string;
}

const LONGEST_NAME = 100;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Makes names that are safe on any system, and distinct even where case does not count. */
function makeFileNamer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const plain = wanted.replace(/[^\w-]|^-/g, '_').slice(0, LONGEST_NAME) || 'entry';
    const base = WINDOWS_DEVICE.test(plain) ? `${plain}_` : plain;
    let name = base;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${base}_${copy}`;
    taken.add(name.toLowerCase());
    return name;
  };
}

function repeats(a: Unit, b: Unit, identity: number): boolean {
  const [ours, theirs] = [a, b].map(({ chains }) => chains.map(({ residues }) => residues));
  const ligands = ({ ligands: names }: Unit): string => String([...new Set(names)].sort());
  return ligands(a) === ligands(b) && areRedundant(ours, theirs, identity);
}

/**
 * The units in order of name, each with a name that suits a file. With an `identity`, those that
 * repeat an earlier one of the same entry are removed.
 */
export function selectUnits(
  given: readonly Unit[],
  identity?: number,
): { units: Unit[]; removals: Removal[] } {
  const removals: Removal[] = [];
  const found = given.toSorted(
    (a, b) => compareText(a.name, b.name) || compareText(a.path, b.path),
  );
  const nameFor = makeFileNamer();
  const byEntry = new Map<string, Unit[]>();
  const units: Unit[] = [];
  for (const unit of found) {
    const earlier = byEntry.get(unit.entry) ?? [];
    const original =
      identity === undefined ? undefined : earlier.find((other) => repeats(unit, other, identity));
    if (original) {
      const { name, path } = unit;
      const detail = `repeats ${original.name}${original.path === path ? '' : ` of ${original.path}`}`;
      removals.push({ name, path, reason: 'redundant', detail });
      continue;
    }
    const named = { ...unit, name: nameFor(unit.name) };
    byEntry.set(unit.entry, [...earlier, named]);
    units.push(named);
  }
  return { units, removals };
}
