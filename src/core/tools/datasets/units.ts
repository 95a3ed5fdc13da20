/** From what each file gave to one list of units, with names that can be those of files. */
import { areRedundant } from '../../methods/dataset/biounits';
import type { Rejection } from './candidates';
import type { UnitRecord } from './convert';
import type { DatasetOptions } from './dataset';
import type { KeptEntry } from './resume';
import type { Survey } from './survey';

export interface Unit extends UnitRecord<string> {
  /** Of its entry, in lower case. */
  code: string;
  path: string;
}

export interface Removal extends Rejection {
  name: string;
  path: string;
}

const LONGEST_NAME = 100;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Makes names that are safe on any system, and distinct even where case does not count. */
function namer(): (wanted: string) => string {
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

const compare = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** The units in order of name, less those that repeat an earlier one of the same entry. */
export function gatherUnits(
  surveys: readonly Survey<KeptEntry>[],
  options: DatasetOptions,
): { units: Unit[]; removals: Removal[] } {
  const removals: Removal[] = [];
  const found: Unit[] = [];
  for (const { path, findings, fault } of surveys) {
    if (fault !== undefined) removals.push({ name: '', path, reason: 'not read', detail: fault });
    for (const { code, units, rejected } of findings) {
      for (const rejection of rejected) removals.push({ ...rejection, path });
      for (const unit of units) found.push({ ...unit, code: code.toLowerCase(), path });
    }
  }
  found.sort((a, b) => compare(a.name, b.name) || compare(a.path, b.path));

  const nameFor = namer();
  const byEntry = new Map<string, Unit[]>();
  const units: Unit[] = [];
  for (const unit of found) {
    const earlier = byEntry.get(unit.code) ?? [];
    const original = options.not_remove_redundancies
      ? undefined
      : earlier.find((other) => repeats(unit, other, options.redundancy_thr));
    if (original) {
      const { name, path } = unit;
      const detail = `repeats ${original.name}${original.path === path ? '' : ` of ${original.path}`}`;
      removals.push({ name, path, reason: 'redundant', detail });
      continue;
    }
    const named = { ...unit, name: nameFor(unit.name) };
    byEntry.set(unit.code, [...earlier, named]);
    units.push(named);
  }
  return { units, removals };
}
