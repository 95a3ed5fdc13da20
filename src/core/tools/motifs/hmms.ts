import type { OptionValues } from '../../model/options';
import type { OptionSpecs } from '../option';
import { LONGEST_PROTEIN, OF_COLUMNS, WITH_TRACKS } from '../costs';
import { defineTool } from '../tool';

const citations = [
  'Eddy SR (2011). Accelerated profile HMM searches. PLoS Comput Biol 7:e1002195.',
];

const BUILD_OPTIONS = {
  name: {
    type: 'text',
    aliases: ['n'],
    label: 'Name',
    help: 'The name of the profile. By default it is named after the first sequence.',
  },
  occupancy: {
    type: 'number',
    default: 0.5,
    min: 0,
    max: 1,
    aliases: ['symfrac'],
    label: 'Minimum occupancy',
    help: 'A column becomes a match state if residues have at least this share of its weight.',
  },
  hand: {
    type: 'flag',
    advanced: true,
    label: 'Reference columns',
    help: 'Takes the match columns from the RF line of a Stockholm file instead.',
  },
  fragment: {
    type: 'number',
    default: 0.5,
    min: 0,
    max: 1,
    aliases: ['fragthresh'],
    advanced: true,
    label: 'Fragment length',
    help: 'A sequence that spans less than this share of the columns is a fragment: the gaps at its ends do not count as deletions.',
  },
  weights: {
    type: 'choice',
    choices: ['position', 'none'],
    default: 'position',
    advanced: true,
    label: 'Sequence weights',
    help: 'position gives less weight to sequences with close relatives in the alignment.',
  },
  entropy: {
    type: 'number',
    default: 0.59,
    min: 0,
    max: 4,
    aliases: ['ere'],
    advanced: true,
    label: 'Information per state',
    help: 'Counts are scaled down to this many bits per match state (more in short profiles). Lower finds more distant relatives, higher shorter ones; 0 is off.',
  },
  seed: {
    type: 'integer',
    default: 1,
    min: 0,
    max: 2 ** 31 - 1,
    advanced: true,
    label: 'Random seed',
    help: 'For the random sequences that calibrate E-values.',
  },
} as const;

export type BuildOptions = OptionValues<typeof BUILD_OPTIONS>;

export const hmmbuild = defineTool({
  name: 'hmmbuild',
  summary: 'Build a profile hidden Markov model from an alignment',
  description:
    'Builds a profile HMM by the method of HMMER3: sequences are weighted by position, counts are mixed with Dirichlet priors and scaled to a set information content, and scores are calibrated on random sequences. It is printed as a HMMER3 file.',
  takes: ['alignment'],
  gives: 'profile',
  options: BUILD_OPTIONS,
  citations,
  limits: { ...OF_COLUMNS, longest: LONGEST_PROTEIN },
  seconds: ({ sequences, residues }) => (1.5e-3 * residues) / sequences + 3e-7 * residues,
  example: 'align | hmmbuild -name globin',
  load: async () => (await import('./runHmmbuild')).runHmmbuild,
});

const EVALUE = {
  type: 'number',
  min: 0,
  aliases: ['evalue'],
  label: 'E-value',
  help: 'The highest E-value of a sequence, with all its domains together.',
} as const;

const DOMAIN_EVALUE = {
  type: 'number',
  min: 0,
  label: 'Domain E-value',
  help: 'The highest conditional E-value of a domain: the number expected by chance among the matches that pass -e.',
} as const;

const COMPARISON = {
  cutoff: {
    type: 'choice',
    choices: ['evalue', 'gathering', 'trusted', 'noise'],
    default: 'evalue',
    label: 'Cut-off',
    help: 'Uses the bit scores that the curators put in each profile, instead of E-values. gathering is what defines a Pfam family.',
  },
  max: {
    type: 'flag',
    advanced: true,
    label: 'No filters',
    help: 'Scores every pair in full. It finds a few more weak matches, and is many times slower.',
  },
  nonull2: {
    type: 'flag',
    advanced: true,
    label: 'No bias correction',
    help: 'Leaves in the part of a score that comes from biased composition.',
  },
} as const satisfies OptionSpecs;

export const hmmsearch = defineTool({
  name: 'hmmsearch',
  summary: 'Search a library of sequences with a profile',
  description:
    'Searches by the method of HMMER3: Forward scores, corrected for biased composition, with any number of domains in a sequence. The input is a profile, a Pfam name, or an alignment to build a profile from. Each domain is one hit on the profile’s consensus; Domains.tsv adds the scores of whole sequences and the envelopes.',
  takes: ['profile'],
  gives: 'hits',
  options: {
    d: {
      type: 'library',
      default: 'swissprot',
      label: 'Library',
      help: 'The sequences to search.',
    },
    e: { ...EVALUE, default: 10 },
    dome: { ...DOMAIN_EVALUE, default: 10 },
    ...COMPARISON,
  },
  citations,
  divides: 'records',
  example: 'align | hmmbuild | hmmsearch -d pdb_seq -e 0.001',
  load: async () => (await import('./runHmmsearch')).runHmmsearch,
});

export const hmmscan = defineTool({
  name: 'hmmscan',
  summary: 'Find the domains of sequences in a set of profiles, such as Pfam',
  description:
    'Compares each sequence with an imported set of HMMER3 profiles, as hmmsearch does. Domains are printed as a table, and marked in one track for each profile. Related profiles may match the same residues; all are listed.',
  takes: ['sequences', 'alignment'],
  gives: (options, input) => (options.hits ? 'hits' : input),
  options: {
    d: { type: 'library', default: 'pfam', label: 'Profiles', help: 'The set of profiles.' },
    e: { ...EVALUE, default: 0.01 },
    dome: { ...DOMAIN_EVALUE, default: 0.01 },
    hits: {
      type: 'flag',
      label: 'Give hits',
      help: 'Gives the alignments with each profile’s consensus, instead of tracks and a table.',
    },
    ...COMPARISON,
  },
  citations,
  limits: { ...WITH_TRACKS, longest: LONGEST_PROTEIN },
  divides: 'records',
  example: 'hmmscan -cutoff gathering',
  load: async () => (await import('./runHmmsearch')).runHmmscan,
});
