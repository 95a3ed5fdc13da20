/** Builds a biounit, and applies ProteinFlow's filters to it. */
import { inheritIdentity } from '../../model/identity';
import { listChains, residuesAlong, type Protein } from '../../model/structure';
import { ONE_LETTER } from '../../model/threeLetters';
import { extractBackbone, type Backbone } from '../structure/backbone';
import { residueMask } from './arrays';
import { biounitType, completeness } from './biounits';
import type { AntibodyRules, Biounit, Rejection } from './candidates';
import { CDRS, isChothiaNumbered, markCdrs } from './cdrs';
import { boundLigands, type Ligand } from './ligands';
import type { ChainRecord, UnitRecord } from './units';

/** Under the names of the options of `dataset`, which describe them. */
export interface Filters extends AntibodyRules {
  resolution_thr: number;
  not_filter_methods: boolean;
  min_length: number;
  max_length: number;
  missing_ends_thr: number;
  missing_middle_thr: number;
  max_chains: number;
  sabdab: boolean;
  require_ligand: boolean;
}

export interface UnitChain {
  protein: Protein;
  backbone: Backbone;
  mask: Uint8Array;
  /** For each residue of an antibody's complex, its CDR or `-`. */
  cdr?: string[];
}

export interface BuiltUnit {
  chains: UnitChain[];
  /** Absent unless ligands are asked for. */
  ligands?: Ligand[];
}

const USUAL_METHODS = /X-RAY DIFFRACTION|ELECTRON MICROSCOPY/i;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function entryRejection(candidate: Biounit, rules: Filters): Rejection | undefined {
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

function chainRejection({ protein, mask }: UnitChain, rules: Filters): Rejection | undefined {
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
    residue && ONE_LETTER.has(residue.name) ? residue.number : NaN,
  );

function numberingRejection(
  { protein, cdr = [] }: UnitChain,
  { roles }: Biounit,
): Rejection | undefined {
  const role = roles?.get(protein.chain.id);
  const marked = cdr.some((mark) => mark !== '-');
  if (!role || (marked && isChothiaNumbered(role, protein.residues, listNumbers(protein))))
    return undefined;
  return { reason: 'not in Chothia numbering', detail: protein.id };
}

function unitChain(protein: Protein, { roles }: Biounit): UnitChain {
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
    ...inheritIdentity(protein),
    id: protein.chain.id,
    residues,
    description,
    observed: completeness(mask).observed,
    cdrs,
  };
}

export function buildUnit(candidate: Biounit, rules: Filters): BuiltUnit | Rejection {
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
  return { chains, ligands };
}

export function summariseUnit(
  { method, resolution }: Biounit,
  { chains, ligands }: BuiltUnit,
): Omit<UnitRecord<never>, 'name'> {
  return {
    type: biounitType(chains.map(({ protein }) => protein.residues)),
    method,
    resolution,
    chains: chains.map(chainRecord),
    ligands: ligands?.map(({ name }) => name) ?? [],
  };
}
