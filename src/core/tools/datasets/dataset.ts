import type { OptionValues } from '../../model/options';
import { COMPARING } from '../costs';
import type { OptionSpecs } from '../option';
import { defineTool } from '../tool';

const SHARE = { type: 'number', min: 0, max: 1 } as const;
const CDR_LIST = /^[HL][123]([\s,+]+[HL][123])*$/i;

export const FEATURES = [
  'dihedral',
  'secondary_structure',
  'sidechain_orientation',
  'chemical',
] as const;
export type Feature = (typeof FEATURES)[number];

export const splitItems = (text = ''): string[] => text.split(/[\s,+]+/).filter(Boolean);

const OPTIONS = {
  resolution_thr: {
    type: 'number',
    label: 'Worst resolution (Å)',
    help: 'Remove entries with a resolution worse than this.',
    default: 3.5,
    min: 0,
  },
  not_filter_methods: {
    type: 'flag',
    label: 'Any method',
    help: 'Keep NMR structures, predicted models and the like. Otherwise only X-ray and electron microscopy count.',
  },
  min_length: {
    type: 'integer',
    label: 'Minimum length',
    help: 'Remove a biounit if a chain has fewer residues with coordinates.',
    default: 30,
    min: 1,
  },
  max_length: {
    type: 'integer',
    label: 'Maximum length',
    help: 'Remove a biounit if a chain has more residues.',
    default: 10_000,
    min: 1,
    advanced: true,
  },
  missing_ends_thr: {
    ...SHARE,
    label: 'Missing at the ends',
    help: 'The greatest share of a chain that may lack coordinates at its ends.',
    default: 0.3,
    advanced: true,
  },
  missing_middle_thr: {
    ...SHARE,
    label: 'Missing in the middle',
    help: 'The greatest share that may lack coordinates between the first and last observed residues.',
    default: 0.1,
    advanced: true,
  },
  max_chains: {
    type: 'integer',
    label: 'Maximum chains',
    help: 'Remove biounits with more protein chains.',
    default: 10,
    min: 1,
    advanced: true,
  },
  not_remove_redundancies: {
    type: 'flag',
    label: 'Keep redundant biounits',
    help: 'Keep the biounits that repeat another of the same entry.',
    advanced: true,
  },
  redundancy_thr: {
    ...SHARE,
    label: 'Redundancy identity',
    help: 'Two biounits of an entry repeat each other if all their chains are this identical.',
    default: 0.9,
    advanced: true,
  },
  min_seq_id: {
    ...SHARE,
    label: 'Cluster identity',
    help: 'Chains, or with -sabdab CDRs, are clustered from this identity on.',
    default: 0.3,
  },
  split_seq_id: {
    ...SHARE,
    label: 'Split identity',
    help: 'Chains this identical never lie in two parts. Unless given, it is 0.2, the threshold of leaks, or -min_seq_id if that is above 0.3 or below 0.2.',
    advanced: true,
  },
  valid_split: {
    ...SHARE,
    label: 'Validation share',
    help: 'The share of the biounits for validation.',
    default: 0.05,
  },
  test_split: {
    ...SHARE,
    label: 'Test share',
    help: 'The share of the biounits for testing.',
    default: 0.05,
  },
  split_tolerance: {
    ...SHARE,
    label: 'Split tolerance',
    help: 'Warn if a part misses its share of single chains, homomers or heteromers by more than this fraction.',
    default: 0.2,
    advanced: true,
  },
  random_seed: {
    type: 'integer',
    label: 'Random seed',
    help: 'The same seed gives the same split of the same entries.',
    default: 42,
    advanced: true,
  },
  skip_splitting: {
    type: 'flag',
    label: 'Do not split',
    help: 'Filter and convert only: every entry goes to the part all.',
    advanced: true,
  },
  features: {
    type: 'text',
    label: 'Features',
    help: `More arrays for each entry, joined by +: ${FEATURES.join(', ')}; or all.`,
    aliases: ['node_features_type'],
  },
  exclude_chains: {
    type: 'text',
    label: 'Exclude similar to chains',
    help: 'Set aside the biounits that have a chain like one of these: 1A2B-A+1A2B-B.',
    advanced: true,
  },
  exclude_chains_file: {
    type: 'source',
    label: 'Exclude similar to sequences',
    help: 'Set aside the biounits that have a chain like one of these sequences.',
    advanced: true,
  },
  exclude_threshold: {
    ...SHARE,
    label: 'Exclusion identity',
    help: 'A chain this identical to an excluded one is similar.',
    default: 0.7,
    advanced: true,
  },
  exclude_clusters: {
    type: 'flag',
    label: 'Exclude whole clusters',
    help: 'Also set aside the biounits that share a cluster with such a chain.',
    advanced: true,
  },
  exclude_based_on_cdr: {
    type: 'text',
    label: 'Exclude by CDR',
    help: 'With -sabdab and -exclude_clusters, only the clusters of these CDRs count: H3, or H3+L3.',
    advanced: true,
  },
  load_ligands: {
    type: 'flag',
    label: 'Ligands',
    help: 'Add the atoms of bound molecules, except water and single ions.',
  },
  require_ligand: {
    type: 'flag',
    label: 'Require a ligand',
    help: 'Remove biounits without a ligand. It implies -load_ligands.',
    advanced: true,
  },
  exclude_chains_without_ligands: {
    type: 'flag',
    label: 'Set aside those without a ligand',
    help: 'Set aside the biounits without a ligand. It implies -load_ligands.',
    advanced: true,
  },
  sabdab: {
    type: 'flag',
    label: 'Antibodies',
    help: 'The input is from SAbDab: Chothia-numbered files and their summary table. Each entry is an antibody with its antigen, and clusters are of CDRs.',
  },
  require_antigen: {
    type: 'flag',
    label: 'Require an antigen',
    help: 'With -sabdab, remove antibodies that are not bound.',
    advanced: true,
  },
  split_based_on_cdr: {
    type: 'text',
    label: 'Split by CDR',
    help: 'With -sabdab, only the clusters of these CDRs are kept within one part: H3, or H3+L3. Unless given, all six are.',
    advanced: true,
  },
  tag: {
    type: 'text',
    label: 'Name',
    help: 'The name of the folder or zip that holds the data set.',
    default: 'dataset',
    advanced: true,
  },
  n: {
    type: 'integer',
    label: 'First files only',
    help: 'Take only this many files, for a trial.',
    min: 1,
    advanced: true,
  },
  force: {
    type: 'flag',
    label: 'Convert again',
    help: 'Convert every file again, even if an earlier run has done it.',
    advanced: true,
  },
} as const satisfies OptionSpecs;

export type DatasetOptions = OptionValues<typeof OPTIONS>;

function validate(options: DatasetOptions): string | undefined {
  const { sabdab, exclude_based_on_cdr: excluding, split_based_on_cdr: splitting } = options;
  const odd = splitItems(options.features).find((name) => ![...FEATURES, 'all'].includes(name));
  const excludes = (options.exclude_chains ?? options.exclude_chains_file) !== undefined;
  const faults: [unknown, string][] = [
    [odd, `-features takes ${FEATURES.join(', ')} or all, not “${odd}”.`],
    [
      (options.split_seq_id ?? 0) > options.min_seq_id,
      '-split_seq_id is above -min_seq_id, so clusters would be divided.',
    ],
    [options.min_length > options.max_length, '-min_length is above -max_length.'],
    [
      options.valid_split + options.test_split >= 1,
      '-valid_split and -test_split leave nothing for training.',
    ],
    [!/^[A-Za-z0-9][\w-]{0,59}$/.test(options.tag), '-tag takes letters, digits, _ and -.'],
    [
      !sabdab && (options.require_antigen || excluding || splitting),
      '-require_antigen, -exclude_based_on_cdr and -split_based_on_cdr need -sabdab.',
    ],
    [
      sabdab && options.split_seq_id !== undefined,
      'Antibodies are split by their CDRs, so -split_seq_id cannot be used with -sabdab.',
    ],
    [
      [excluding, splitting].some((cdrs) => cdrs !== undefined && !CDR_LIST.test(cdrs)),
      'The CDRs are H1, H2, H3, L1, L2 and L3. Join several with +.',
    ],
    [excluding && !options.exclude_clusters, '-exclude_based_on_cdr needs -exclude_clusters.'],
    [
      options.exclude_clusters && !excludes,
      '-exclude_clusters needs -exclude_chains or -exclude_chains_file.',
    ],
  ];
  return faults.find(([found]) => found)?.[1];
}

export const dataset = defineTool({
  name: 'dataset',
  specialCase: true,
  summary: 'Turn structures into arrays for machine learning, split without leaks',
  description:
    "Follows ProteinFlow's pipeline, under its option names: builds each entry's biounits, filters them, removes the redundant ones, clusters the chains, and splits so that no similar chains lie in two parts and each part gets its share of single chains, homomers and heteromers. Each biounit becomes a NumPy .npz file, which the command line writes only with --out. It takes a folder, a zip, files or entry names, one at a time; a bad file is skipped, and a second run reuses earlier work. The chains are passed on as sequences, with their part as split.part.",
  takes: ['files', 'structures'],
  gives: 'sequences',
  options: OPTIONS,
  validate,
  limits: COMPARING,
  example: 'dataset -features dihedral+secondary_structure',
  exampleInput: '1ubiA',
  load: async () => (await import('./runDataset')).runDataset,
});
