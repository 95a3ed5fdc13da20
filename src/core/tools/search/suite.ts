import { MATRIX_NAMES } from '../../methods/scoring/matrixNames';
import type { Program } from '../../methods/search/suite/programs';
import type { OptionValues } from '../../model/options';
import { GENETIC_CODE_OPTION } from '../primary/translate';
import { remoteFasta } from '../remote/counterparts';
import { COMPARING } from '../costs';
import { defineTool, type Tool } from '../tool';
import { EVALUE, FILTER, GAP_EXTEND, GAP_OPEN, LIBRARY, parseRange } from './options';

/** The options of EBI's FASTA service, under its names and with its defaults. */
const COMMON = {
  d: LIBRARY,
  matrix: {
    type: 'choice',
    choices: MATRIX_NAMES,
    default: 'BL50',
    aliases: ['s'],
    label: 'Matrix',
    help: 'BLOSUM50 suits distant relatives; VTML80, VTML40 and MDM20 suit ever closer ones, and short queries.',
  },
  gapopen: GAP_OPEN,
  gapext: GAP_EXTEND,
  expupperlim: { ...EVALUE, aliases: ['E', 'evalue'] },
  explowlim: {
    type: 'number',
    default: 0,
    min: 0,
    aliases: ['F'],
    advanced: true,
    label: 'Lowest E-value',
    help: 'Leaves out hits that are better than this, to make room for distant ones.',
  },
  scores: {
    type: 'integer',
    default: 50,
    min: 1,
    aliases: ['b'],
    label: 'Hits',
    help: 'The maximum number of hits for a query.',
  },
  alignments: {
    type: 'integer',
    default: 50,
    min: 0,
    label: 'Alignments',
    help: 'How many hits of a query keep their alignment. The rest keep only numbers.',
  },
  seqrange: {
    type: 'text',
    default: 'START-END',
    advanced: true,
    label: 'Query range',
    help: 'Searches with only this part of the query, such as 34-89. Positions still count from its start.',
  },
  dbrange: {
    type: 'text',
    aliases: ['M'],
    advanced: true,
    label: 'Subject lengths',
    help: 'Searches only sequences of these lengths, such as 100-250, or START-END for all.',
  },
  filter: { ...FILTER, default: 'none' },
  stats: {
    type: 'choice',
    choices: ['1', '2', '3', '11', '12'],
    default: '1',
    aliases: ['z'],
    advanced: true,
    label: 'Statistics',
    help: '1 regresses the library’s scores on length; 2 fits λ and K to them; 3 takes published λ and K; 11 and 12 are 1 and 2 on shuffled sequences. A small library, or one mostly of relatives, is always shuffled.',
  },
  hist: {
    type: 'flag',
    advanced: true,
    label: 'Histogram',
    help: 'Adds a table of observed and expected numbers of scores, which shows how well the statistics fit.',
  },
} as const;

const GLOBAL = {
  ...COMMON,
  stats: {
    ...COMMON.stats,
    choices: ['1', '11'],
    help: '1 regresses the library’s scores on length; 11 does so on shuffled sequences. A small library, or one mostly of relatives, is always shuffled.',
  },
} as const;

const LOCAL = {
  ...COMMON,
  hsps: {
    type: 'flag',
    label: 'Further alignments',
    help: 'Also reports significant alignments (E ≤ 0.001) with other parts of the same subject, as in repeats or exons.',
  },
} as const;

const HEURISTIC = {
  ...LOCAL,
  ktup: {
    type: 'integer',
    default: 2,
    min: 1,
    max: 2,
    label: 'Word size',
    help: 'Identical residues in a row that start a comparison. 1 is more sensitive, and slower.',
  },
} as const;

const TRANSLATED = {
  ...HEURISTIC,
  strand: {
    type: 'choice',
    choices: ['both', 'top', 'bottom'],
    default: 'both',
    label: 'Strand',
    help: 'The DNA as it is given (top), its reverse complement (bottom), or both.',
  },
  transltable: GENETIC_CODE_OPTION,
  frameshift: {
    type: 'integer',
    default: -20,
    min: -100,
    max: 100,
    aliases: ['j'],
    advanced: true,
    label: 'Frameshift',
    help: 'The cost of a lost or added base; its sign does not matter.',
  },
} as const;

const DNA_LIBRARY = {
  ...TRANSLATED,
  d: {
    type: 'library',
    required: true,
    aliases: LIBRARY.aliases,
    label: 'DNA library',
    help: 'The DNA to search: a library, an earlier input or output or, on the command line, a file. sample:dna is one human globin gene.',
  },
} as const;

export type SuiteOptions = OptionValues<typeof COMMON> & Partial<OptionValues<typeof TRANSLATED>>;

const PEARSON_1988 = 'Pearson WR, Lipman DJ (1988) Proc Natl Acad Sci USA 85:2444-2448.';
const PEARSON_1997 = 'Pearson WR, Wood T, Zhang Z, Miller W (1997) Genomics 46:24-36.';
const STATISTICS = 'Pearson WR (1998) J Mol Biol 276:71-84.';
const NEEDLEMAN = 'Needleman SB, Wunsch CD (1970) J Mol Biol 48:443-453.';

const BETA_GLOBIN_DNA =
  '>HBB_mRNA\nATGGTGCATCTGACTCCTGAGGAGAAGTCTGCCGTTACTGCCCTGTGGGGCAAGGTGAACGTGGATGAAGTTGGTGGTGAGGCCCTGGGCAGGCTGCTGGTGGTCTACCCTTGGACCCAGAGG\n';
const BETA_GLOBIN = '>HBB_HUMAN/1-41\nMVHLTPEEKSAVTALWGKVNVDEVGGEALGRLLVVYPWTQR\n';

interface Entry extends Pick<Tool, 'summary' | 'description' | 'citations' | 'exampleInput'> {
  example?: string;
}

function program(name: Program, options: object, entry: Entry): Tool {
  return defineTool({
    name,
    divides: 'records',
    takes: ['sequences'],
    gives: 'hits',
    limits: COMPARING,
    acceptsDna: options === TRANSLATED,
    specialCase: options === TRANSLATED,
    options: options as typeof COMMON,
    validate({ seqrange, dbrange = 'START-END', explowlim, expupperlim }) {
      const faulty = [seqrange, dbrange].find((text) => !parseRange(text));
      if (faulty !== undefined) return `“${faulty}” is not a range. Write it as 34-89 or 34-END.`;
      return explowlim > expupperlim ? '-explowlim must not be above -expupperlim.' : undefined;
    },
    example: `${name} -d pdb_seq -E 0.001`,
    exampleInput: BETA_GLOBIN,
    remote: remoteFasta(name, options === TRANSLATED ? 'dna' : 'protein'),
    ...entry,
    citations: [...(entry.citations ?? []), STATISTICS],
    load: async () => (await import('./runSuite')).suiteRunner(name),
  });
}

const SHIFT_MARKS = 'In the translated row, / marks a lost base and \\ an added one.';

export const SUITE: readonly Tool[] = [
  program('fasta36', HEURISTIC, {
    summary: 'Search a protein library with the FASTA algorithm',
    description:
      'Finds the best diagonal of shared words for each subject, scores a band around it, and ranks by that score. Hits are then aligned by full Smith-Waterman. Faster than ssearch, and a little less sensitive.',
    citations: [PEARSON_1988],
  }),
  program('ssearch', LOCAL, {
    summary: 'Search a protein library by exact Smith-Waterman alignment',
    description:
      'Scores the best local alignment with every subject, with no heuristic: the most sensitive search in one pass, and the slowest.',
    citations: ['Smith TF, Waterman MS (1981) J Mol Biol 147:195-197.'],
  }),
  program('ggsearch', GLOBAL, {
    summary: 'Search a protein library by global alignment',
    description:
      'Aligns the whole query with each whole subject; end gaps cost the same as others. Unless -dbrange is given, only subjects of 3/4 to 4/3 of the query’s length are searched.',
    citations: [NEEDLEMAN],
    exampleInput: undefined,
  }),
  program('glsearch', GLOBAL, {
    summary: 'Search a protein library for the whole query, within longer subjects too',
    description:
      'The alignment is global in the query and local in the subject, which suits a single domain as the query. Unless -dbrange is given, subjects under 3/4 of the query’s length are not searched.',
    citations: [NEEDLEMAN],
  }),
  program('fastx', TRANSLATED, {
    summary: 'Search a protein library with DNA, allowing frameshifts between codons',
    description: `Translates the query in all frames of both strands. Query positions count bases, and decrease on the reverse strand. ${SHIFT_MARKS}`,
    citations: [PEARSON_1997],
    exampleInput: BETA_GLOBIN_DNA,
  }),
  program('fasty', TRANSLATED, {
    summary: 'Search a protein library with DNA, allowing frameshifts within codons too',
    description: `As fastx, but a codon may also have lost or gained a base, which suits reads with many errors. ${SHIFT_MARKS}`,
    citations: [PEARSON_1997],
    exampleInput: BETA_GLOBIN_DNA,
  }),
  program('tfastx', DNA_LIBRARY, {
    summary: 'Search DNA with a protein, allowing frameshifts between codons',
    description: `Translates each subject in all frames of both strands. Subject positions count bases, and decrease on the reverse strand. ${SHIFT_MARKS}`,
    citations: [PEARSON_1997],
    example: 'tfastx -hsps -d sample:dna',
  }),
  program('tfasty', DNA_LIBRARY, {
    summary: 'Search DNA with a protein, allowing frameshifts within codons too',
    description: `As tfastx, but a codon may also have lost or gained a base, which suits reads with many errors. ${SHIFT_MARKS}`,
    citations: [PEARSON_1997],
    example: 'tfasty -hsps -d sample:dna',
  }),
];
