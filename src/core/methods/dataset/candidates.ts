/** The units that an entry offers to a data set: its assemblies, or its antibodies. */
import type { Antibody } from '../../model/antibody';
import { sumBy } from '../../model/collections';
import type { Warn } from '../../model/context';
import { listChains, type Assembly, type Structure } from '../../model/structure';
import { list } from '../../model/words';
import { buildAssembly } from '../structure/assembly';
import type { AntibodyChain } from './cdrs';

/** Why something is not in the data set. `reason` is one of a few, so that they can be counted. */
export interface Rejection {
  reason: string;
  detail: string;
}

export interface Biounit {
  /** What follows the entry's name. */
  suffix: string;
  method?: string;
  resolution?: number;
  chainCount: number;
  rejection?: Rejection;
  /** Which chains, by their ids, are an antibody's. */
  roles?: Map<string, AntibodyChain>;
  /** Put off until the filters that need no atoms have passed, as a capsid is large. */
  build(): Structure;
}

function describeAssembly(structure: Structure, assembly: Assembly): Biounit {
  const countProteins = (ids: string[]): number =>
    structure.proteins.filter(({ chain }) => ids.includes(chain.id)).length;
  return {
    ...structure.entry,
    suffix: `-${assembly.id}`,
    chainCount: sumBy(assembly.parts, (part) => part.motions.length * countProteins(part.chains)),
    build: () => buildAssembly(structure, assembly),
  };
}

/** Each assembly or, where the file has none, all its chains as they are. */
export function listBiounits(structure: Structure, warn: Warn): Biounit[] {
  const { entry, proteins } = structure;
  const present = new Set(listChains(structure).map(({ id }) => id));
  // Those named PAU, HAU or XAU are asymmetric units of a symmetry, not biounits.
  const assemblies = entry.assemblies.filter(({ id }) => !/^[PHX]AU$/.test(id));
  const named = assemblies.flatMap(({ parts }) => parts.flatMap(({ chains }) => chains));
  const absent = [...new Set(named)].filter((id) => !present.has(id));
  if (absent.length) {
    warn(
      `The assemblies of ${entry.code} need the missing chain ${list(absent)}, so its chains are used as they are.`,
    );
  }
  return named.length && !absent.length
    ? assemblies.map((assembly) => describeAssembly(structure, assembly))
    : [{ ...entry, suffix: '', chainCount: proteins.length, build: () => structure }];
}

const POLYPEPTIDES = ['protein', 'peptide'];
const SMALL_MOLECULES = ['hapten', 'carbohydrate'];

interface AntibodyRules {
  require_antigen: boolean;
  ligands: boolean;
}

function antibodyRejection(
  { heavy, light, antigens, antigenTypes }: Antibody,
  absent: readonly string[],
  rules: AntibodyRules,
): Rejection | undefined {
  const allowed = rules.ligands ? [...POLYPEPTIDES, ...SMALL_MOLECULES] : POLYPEPTIDES;
  const odd = antigenTypes.find((type) => !allowed.includes(type));
  if (odd) {
    const way = SMALL_MOLECULES.includes(odd) ? ', which -load_ligands keeps' : '';
    return { reason: 'antigen is no protein', detail: odd + way };
  }
  if (rules.require_antigen && !antigens.length) return { reason: 'no antigen', detail: '' };
  if (heavy === light) {
    return heavy
      ? { reason: 'heavy and light in one chain', detail: `chain ${heavy}` }
      : { reason: 'no antibody', detail: 'its row names neither a heavy nor a light chain' };
  }
  if (!absent.length) return undefined;
  return { reason: 'chain not in the file', detail: `chain ${list(absent)}` };
}

/** Each antibody with its antigen. */
export function listAntibodies(
  structure: Structure,
  antibodies: readonly Antibody[],
  rules: AntibodyRules,
): Biounit[] {
  const { entry } = structure;
  const candidates = antibodies.map((antibody) => {
    const { heavy, light, antigens, antigenTypes } = antibody;
    const bound = antigens.filter((_, i) => POLYPEPTIDES.includes(antigenTypes[i] ?? 'protein'));
    const ids = [...new Set([heavy, light, ...bound])].filter((id) => id !== undefined);
    const own = ids.map((id) => structure.proteins.find(({ chain }) => chain.id === id));
    const proteins = own.filter((protein) => protein !== undefined);
    const others = listChains(structure).filter(({ id }) => !ids.includes(id));
    const absent = ids.filter((_, i) => !own[i]);
    const roles = new Map<string, AntibodyChain>();
    if (heavy) roles.set(heavy, 'H');
    if (light) roles.set(light, 'L');
    return {
      suffix: `-${[heavy ?? 'nan', light ?? 'nan', ...(antigens.length ? antigens : ['nan'])].join('_')}`,
      method: antibody.method ?? entry.method,
      resolution: antibody.resolution ?? entry.resolution,
      chainCount: ids.length,
      rejection: antibodyRejection(antibody, absent, rules),
      roles,
      build: () => ({ entry, proteins, others }),
    };
  });
  // The summary has a row for each model of an NMR entry.
  return [...new Map(candidates.map((candidate) => [candidate.suffix, candidate])).values()];
}
