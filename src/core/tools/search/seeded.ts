import type { OptionValues } from '../../model/options';
import { REMOTE_BLAST, REMOTE_PSIBLAST } from '../remote/counterparts';
import { COMPARING } from '../costs';
import { defineTool } from '../tool';
import { EVALUE, FILTER, GAP_EXTEND, GAP_OPEN, LIBRARY } from './options';

const OPTIONS = {
  d: LIBRARY,
  evalue: { ...EVALUE, aliases: ['e', 'expupperlim'] },
  hits: {
    type: 'integer',
    default: 500,
    min: 1,
    aliases: ['b', 'scores', 'max_target_seqs'],
    label: 'Subjects',
    help: 'The maximum number of subjects for a query. The best are kept.',
  },
  sensitive: {
    type: 'flag',
    label: 'Sensitive',
    help: 'Follows weaker seeds. Finds a few more distant relatives, in about three times as long.',
  },
  matrix: {
    type: 'choice',
    choices: [
      'BLOSUM45',
      'BLOSUM50',
      'BLOSUM62',
      'BLOSUM80',
      'BLOSUM90',
      'PAM30',
      'PAM70',
      'PAM250',
    ],
    default: 'BLOSUM62',
    advanced: true,
    label: 'Matrix',
    help: 'BLOSUM62 suits most searches; PAM30 suits peptides of under 30 residues.',
  },
  gapopen: GAP_OPEN,
  gapext: GAP_EXTEND,
  filter: { ...FILTER, default: 'seg' },
  composition: {
    type: 'choice',
    choices: ['scale', 'ignore'],
    default: 'scale',
    advanced: true,
    label: 'Composition',
    help: 'Scales down the scores of pairs that are rich in the same residues. Without this, their E-values are too low.',
  },
} as const;

/** Only itersearch has the last two. */
export type SeededOptions = OptionValues<typeof OPTIONS> & {
  iterations?: number;
  inclusion?: number;
};

const CITATIONS = [
  'Altschul SF et al. (1997) Nucleic Acids Res 25:3389-3402.',
  'Schäffer AA et al. (2001) Nucleic Acids Res 29:2994-3005.',
];

export const seededSearch = defineTool({
  name: 'search',
  aliases: ['wublast2', 'blastp'],
  summary: 'Find the relatives of proteins in a library, fast',
  description:
    'Pairs of similar words start ungapped and then gapped alignments. Low-complexity segments of the query do not score, and E-values are corrected for length and composition. The query may also be a profile that itersearch saved. This is Patina’s own method, based on BLAST’s ideas.',
  takes: ['sequences', 'profile'],
  gives: 'hits',
  options: OPTIONS,
  citations: CITATIONS,
  remote: REMOTE_BLAST,
  limits: COMPARING,
  divides: 'records',
  example: 'search -d pdb_seq -evalue 0.001',
  load: async () => (await import('./runSeeded')).runSeeded,
});

export const itersearch = defineTool({
  name: 'itersearch',
  aliases: ['psiblast'],
  summary: 'Find distant relatives, by searching again with a profile of the hits',
  description:
    'The significant hits of each round give position-specific scores for the next. The result is the last round’s hits, each with the round that first included it. Rounds.tsv shows what each round added; Profile.pssm can be the input of a later search. An unrelated hit that gets into the profile adds its own relatives too, so check what late rounds add.',
  takes: ['sequences', 'profile'],
  gives: 'hits',
  options: {
    ...OPTIONS,
    iterations: {
      type: 'integer',
      default: 3,
      min: 1,
      max: 20,
      aliases: ['j', 'num_iterations'],
      label: 'Rounds',
      help: 'The maximum number of rounds. The search ends sooner if a round adds nothing.',
    },
    inclusion: {
      type: 'number',
      default: 0.005,
      min: 0,
      aliases: ['h', 'inclusion_ethresh'],
      label: 'Inclusion E-value',
      help: 'Hits at least this good go into the profile. A higher value finds more, but may add another family.',
    },
  },
  citations: CITATIONS,
  remote: REMOTE_PSIBLAST,
  limits: COMPARING,
  divides: 'records',
  example: 'itersearch -d pdb_seq -iterations 2',
  load: async () => (await import('./runSeeded')).runSeeded,
});
