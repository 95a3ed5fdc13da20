/** All that `dataset` does with one entry: it builds its units, filters them and writes their arrays. */
import { isStandard } from '../../formats/structures/residueNames';
import { residueMask } from '../../methods/dataset/arrays';
import { biounitType, completeness, type BiounitType } from '../../methods/dataset/biounits';
import { CDRS, isChothiaNumbered, markCdrs, type Cdr } from '../../methods/dataset/cdrs';
import { boundLigands } from '../../methods/dataset/ligands';
import { extractBackbone } from '../../methods/structure/backbone';
import type { Warn } from '../../model/context';
import { listChains, residuesAlong, type Protein, type Structure } from '../../model/structure';
import { listAntibodies, listBiounits, type Candidate, type Rejection } from './candidates';
import { completed, type Companions } from './companions';
import { FEATURES, splitItems, type DatasetOptions, type Feature } from './dataset';
import { defineExaminer } from './survey';
import { unitNpz, type UnitChain } from './unitArrays';

const FILTERS = [
  'resolution_thr',
  'not_filter_methods',
  'min_length',
  'max_length',
  'missing_ends_thr',
  'missing_middle_thr',
  'max_chains',
  'sabdab',
  'require_antigen',
  'require_ligand',
] as const;

/** Everything beside the file that decides what becomes of it. The kernel sees nothing else. */
export interface Conversion extends Pick<DatasetOptions, (typeof FILTERS)[number]> {
  features: Feature[];
  ligands: boolean;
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

export interface ChainRecord {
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

export interface EntryRecord<Arrays> {
  code: string;
  /** The id and residues of every protein chain, kept or not: any may be named for exclusion. */
  chains: [string, string][];
  units: UnitRecord<Arrays>[];
  rejected: (Rejection & { name: string })[];
}

const USUAL_METHODS = /X-RAY DIFFRACTION|ELECTRON MICROSCOPY/i;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function entryRejection(candidate: Candidate, rules: Conversion): Rejection | undefined {
  const { method, resolution, chainCount } = candidate;
  // Only diffraction and microscopy give a resolution, and SAbDab's files come without a header.
  const usual = method ? USUAL_METHODS.test(method) : resolution !== undefined || rules.sabdab;
  if (!usual && !rules.not_filter_methods) {
    return { reason: 'method', detail: method ?? 'neither a method nor a resolution is stated' };
  }
  if (resolution !== undefined && resolution > rules.resolution_thr) {
    return { reason: 'resolution', detail: `${resolution} Å` };
  }
  if (candidate.rejection) return candidate.rejection;
  if (!chainCount) return { reason: 'no protein chain', detail: '' };
  if (chainCount <= rules.max_chains) return undefined;
  return { reason: 'too many chains', detail: `${chainCount} chains` };
}

function chainRejection({ protein, mask }: UnitChain, rules: Conversion): Rejection | undefined {
  const { observed, missingAtEnds, missingInMiddle } = completeness(mask);
  const tests: [boolean, string, string][] = [
    [!observed, 'no backbone', 'no residue has all of N, CA, C and O'],
    [observed < rules.min_length, 'too short', `${observed} residues with coordinates`],
    [mask.length > rules.max_length, 'too long', `${mask.length} residues`],
    [missingAtEnds > rules.missing_ends_thr, 'missing at the ends', percent(missingAtEnds)],
    [missingInMiddle > rules.missing_middle_thr, 'missing in the middle', percent(missingInMiddle)],
  ];
  const [, reason, detail] = tests.find(([fails]) => fails) ?? [];
  return reason ? { reason, detail: `${protein.id}: ${detail}` } : undefined;
}

/** SAbDab does not renumber modified residues: it gives them numbers past the chain's end. */
const listNumbers = (protein: Protein): number[] =>
  residuesAlong(protein).map((residue) =>
    residue && isStandard(residue.name) ? residue.number : NaN,
  );

function numberingRejection(
  { protein, cdr = [] }: UnitChain,
  { roles }: Candidate,
): Rejection | undefined {
  const role = roles?.get(protein.chain.id);
  const marked = cdr.some((mark) => mark !== '-');
  if (!role || (marked && isChothiaNumbered(role, protein.residues, listNumbers(protein))))
    return undefined;
  return { reason: 'not in Chothia numbering', detail: protein.id };
}

function unitChain(protein: Protein, { roles }: Candidate): UnitChain {
  const backbone = extractBackbone(protein);
  const role = roles?.get(protein.chain.id);
  const cdr = role
    ? markCdrs(role, listNumbers(protein))
    : roles && [...protein.residues].fill('-');
  return { protein, backbone, mask: residueMask(backbone), cdr };
}

function chainRecord({ protein, mask, cdr }: UnitChain): ChainRecord {
  const { residues, description } = protein;
  const loops = CDRS.filter((name) => cdr?.includes(name)).map(
    (name) => [name, [...residues].filter((_, i) => cdr?.[i] === name).join('')] as const,
  );
  const cdrs = loops.length ? Object.fromEntries(loops) : undefined;
  return {
    id: protein.chain.id,
    residues,
    description,
    observed: completeness(mask).observed,
    cdrs,
  };
}

function convertUnit(
  candidate: Candidate,
  rules: Conversion,
): Rejection | Omit<UnitRecord<Uint8Array>, 'name'> {
  const early = entryRejection(candidate, rules);
  if (early) return early;
  const unit = candidate.build();
  const chains = unit.proteins.map((protein) => unitChain(protein, candidate));
  for (const chain of chains) {
    const rejection = numberingRejection(chain, candidate) ?? chainRejection(chain, rules);
    if (rejection) return rejection;
  }
  const ligands = rules.ligands ? boundLigands(unit.proteins, listChains(unit)) : undefined;
  if (rules.require_ligand && !ligands?.length) return { reason: 'no ligand', detail: '' };
  return {
    type: biounitType(unit.proteins.map(({ residues }) => residues)),
    method: candidate.method,
    resolution: candidate.resolution,
    chains: chains.map(chainRecord),
    ligands: ligands?.map(({ name }) => name) ?? [],
    arrays: rules.arrays ? unitNpz(chains, rules.features, ligands) : undefined,
  };
}

function convertEntry(
  read: Structure,
  name: string,
  rules: Conversion,
  warn: Warn,
): EntryRecord<Uint8Array>[] {
  const structure = completed(read, rules.companions, warn);
  const { entry, proteins } = structure;
  const candidates = rules.sabdab
    ? listAntibodies(structure, rules.companions.antibodies.get(entry.code.toLowerCase()), rules)
    : listBiounits(structure, warn);
  const record: EntryRecord<Uint8Array> = {
    code: entry.code,
    chains: proteins.map(({ chain, residues }) => [chain.id, residues]),
    units: [],
    rejected: [],
  };
  if (!candidates.length) {
    const detail = 'neither a row of the summary nor remark 5 names its chains';
    record.rejected.push({ name, reason: 'no antibody', detail });
  }
  for (const candidate of candidates) {
    const outcome = { ...convertUnit(candidate, rules), name: name + candidate.suffix };
    if ('reason' in outcome) record.rejected.push(outcome);
    else record.units.push(outcome);
  }
  const models = Math.max(...proteins.map(({ chain }) => chain.models.length));
  if (models > 1 && record.units.length) warn(`Of its ${models} models, the first is used.`);
  return [record];
}

export const converter = defineExaminer('dataset.convert', convertEntry);
