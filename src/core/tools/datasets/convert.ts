/** All that `dataset` does with one entry: it builds its units, filters them and writes their arrays. */
import { antibodiesInRemarks } from '../../formats/datasets/sabdab';
import { listAntibodies, listBiounits, type Rejection } from '../../methods/dataset/candidates';
import { buildUnit, FILTERS, summariseUnit, type Filters } from '../../methods/dataset/filters';
import type { UnitRecord } from '../../methods/dataset/units';
import type { Warn } from '../../model/context';
import type { Structure } from '../../model/structure';
import { addMissingResidues, type Companions } from './companions';
import { FEATURES, splitItems, type DatasetOptions, type Feature } from './dataset';
import { defineExaminer } from './survey';
import { unitNpz } from './unitArrays';

/** Everything beside the file that decides what becomes of it. The kernel sees nothing else. */
export interface Conversion extends Filters {
  features: Feature[];
  /** Whether arrays are made at all. */
  arrays: boolean;
  companions: Companions;
}

export function planConversion(
  options: DatasetOptions,
  companions: Companions,
  arrays: boolean,
): Conversion {
  const asked = splitItems(options.features);
  const filters = Object.fromEntries(FILTERS.map((name) => [name, options[name]]));
  return {
    ...(filters as Pick<DatasetOptions, (typeof FILTERS)[number]>),
    features: FEATURES.filter((name) => asked.includes(name) || asked.includes('all')),
    ligands:
      options.load_ligands || options.require_ligand || options.exclude_chains_without_ligands,
    arrays,
    companions,
  };
}

export interface EntryRecord<Arrays> {
  code: string;
  checksum?: string;
  /** The id and residues of every protein chain, kept or not: any may be named for exclusion. */
  chains: [string, string][];
  units: UnitRecord<Arrays>[];
  rejected: (Rejection & { name: string })[];
}

function convertEntry(
  read: Structure,
  name: string,
  rules: Conversion,
  warn: Warn,
): EntryRecord<Uint8Array>[] {
  const structure = addMissingResidues(read, rules.companions, warn);
  const { entry, proteins } = structure;
  const rows = rules.companions.antibodies.get(entry.code.toLowerCase());
  const candidates = rules.sabdab
    ? listAntibodies(structure, rows ?? antibodiesInRemarks(entry.remarks?.[5] ?? []), rules)
    : listBiounits(structure, warn);
  const record: EntryRecord<Uint8Array> = {
    code: entry.code,
    checksum: entry.checksum,
    chains: proteins.map(({ chain, residues }) => [chain.id, residues]),
    units: [],
    rejected: [],
  };
  if (!candidates.length) {
    const detail = 'neither a row of the summary nor remark 5 names its chains';
    record.rejected.push({ name, reason: 'no antibody', detail });
  }
  for (const candidate of candidates) {
    const label = { name: name + candidate.suffix };
    const built = buildUnit(candidate, rules);
    if ('reason' in built) record.rejected.push({ ...built, ...label });
    else {
      const arrays = rules.arrays ? unitNpz(built, rules.features) : undefined;
      record.units.push({ ...summariseUnit(candidate, built), ...label, arrays });
    }
  }
  const models = Math.max(...proteins.map(({ chain }) => chain.models.length));
  if (models > 1 && record.units.length) warn(`Only the first of its ${models} models is used.`);
  return [record];
}

export const converter = defineExaminer('dataset.convert', convertEntry);
