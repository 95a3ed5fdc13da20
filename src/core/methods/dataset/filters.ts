/** Builds a biounit, and applies ProteinFlow's filters to it. */
import { sum } from '../../model/collections';
import { inheritIdentity } from '../../model/identity';
import { listChains, residuesAlong, type Protein } from '../../model/structure';
import { ONE_LETTER } from '../../model/threeLetters';
import { extractBackbone, type Backbone } from '../structure/backbone';
import { residueMask } from './arrays';
import { classifyBiounit, measureCompleteness } from './biounits';
import type { Biounit, Rejection } from './candidates';
import { CDRS, isChothiaNumbered, markCdrs } from './cdrs';
import { findBoundLigands, type Ligand } from './ligands';
import type { ChainRecord, UnitRecord } from './units';

/** The options of `dataset` that filter. Its declaration describes them. */
const THRESHOLDS = ['resolution_thr', 'missing_ends_thr', 'missing_middle_thr'] as const;
const COUNTS = ['min_length', 'max_length', 'max_chains'] as const;
const FLAGS = ['not_filter_methods', 'sabdab', 'require_antigen', 'require_ligand'] as const;
export const FILTERS = [...THRESHOLDS, ...COUNTS, ...FLAGS];

export type Filters = Record<(typeof THRESHOLDS | typeof COUNTS)[number], number> &
  Record<(typeof FLAGS)[number] | 'ligands', boolean>;

export interface UnitChain {
  protein: Protein;
  backbone: Backbone;
  mask: Uint8Array;
  /** For each residue of an antibody's complex, its CDR or `-`. */
  cdr?: string[];
  misnumbered?: boolean;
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

function chainRejection(
  { protein, mask, misnumbered }: UnitChain,
  rules: Filters,
): Rejection | undefined {
  if (misnumbered) return { reason: 'not in Chothia numbering', detail: protein.id };
  const { observed, missingAtEnds, missingInMiddle } = measureCompleteness(mask);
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

function unitChain(protein: Protein, { roles }: Biounit): UnitChain {
  const backbone = extractBackbone(protein);
  const role = roles?.get(protein.chain.id);
  const chain = { protein, backbone, mask: residueMask(backbone) };
  if (!role) return { ...chain, cdr: roles && [...protein.residues].fill('-') };
  const numbers = listNumbers(protein);
  const cdr = markCdrs(role, numbers);
  const marked = cdr.some((mark) => mark !== '-');
  const misnumbered = !marked || !isChothiaNumbered(role, protein.residues, numbers);
  return { ...chain, cdr, misnumbered };
}

function chainRecord({ protein, mask, cdr }: UnitChain): ChainRecord {
  const { residues, description } = protein;
  const loops = CDRS.filter((name) => cdr?.includes(name)).map(
    (name) => [name, [...residues].filter((_, i) => cdr?.[i] === name).join('')] as const,
  );
  const cdrs = loops.length ? Object.fromEntries(loops) : undefined;
  const { id } = protein.chain;
  return { ...inheritIdentity(protein), id, residues, description, observed: sum(mask), cdrs };
}

export function buildUnit(candidate: Biounit, rules: Filters): BuiltUnit | Rejection {
  const early = entryRejection(candidate, rules);
  if (early) return early;
  const unit = candidate.build();
  const chains = unit.proteins.map((protein) => unitChain(protein, candidate));
  for (const chain of chains) {
    const rejection = chainRejection(chain, rules);
    if (rejection) return rejection;
  }
  const ligands = rules.ligands ? findBoundLigands(unit.proteins, listChains(unit)) : undefined;
  if (rules.require_ligand && !ligands?.length) return { reason: 'no ligand', detail: '' };
  return { chains, ligands };
}

export function summariseUnit(
  { method, resolution }: Biounit,
  { chains, ligands }: BuiltUnit,
): Omit<UnitRecord<never>, 'name'> {
  return {
    type: classifyBiounit(chains.map(({ protein }) => protein.residues)),
    method,
    resolution,
    chains: chains.map(chainRecord),
    ligands: ligands?.map(({ name }) => name) ?? [],
  };
}
