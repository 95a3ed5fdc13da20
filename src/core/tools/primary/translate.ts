import { GENETIC_CODES } from '../../methods/translation/geneticCodes';
import { defineTool } from '../tool';

export const GENETIC_CODE_OPTION = {
  type: 'choice',
  choices: Object.keys(GENETIC_CODES),
  default: '1',
  aliases: ['table', 'code'],
  label: 'Genetic code',
  help: 'NCBI’s number: 1 standard, 2 vertebrate mitochondrial, 4 mould mitochondrial and Mycoplasma, 5 invertebrate mitochondrial, 6 ciliate, 11 bacterial and plastid, and so on.',
} as const;

export const translate = defineTool({
  name: 'translate',
  specialCase: true,
  summary: 'Translate DNA or RNA into protein',
  description:
    'Reads one frame or several with any of NCBI’s genetic codes. A stop is written *. An ambiguous codon is X unless all its readings agree. Frames -1, -2 and -3 start at the first, second and third base of the reverse complement. A start codon is read like any other codon.',
  takes: ['sequences'],
  gives: 'sequences',
  options: {
    frame: {
      type: 'choice',
      choices: ['1', '2', '3', '-1', '-2', '-3', 'forward', 'reverse', 'all'],
      default: '1',
      label: 'Frame',
      help: 'One reading frame, the three of one strand, or all six.',
    },
    transltable: GENETIC_CODE_OPTION,
    orfs: {
      type: 'integer',
      min: 1,
      label: 'Open reading frames',
      help: 'Gives each stretch from a methionine to the next stop that has at least this many residues, in place of whole frames.',
    },
  },
  acceptsDna: true,
  limits: { residues: 50e6 },
  example: 'translate -frame all',
  exampleInput: '>HBB\nATGGTGCATCTGACTCCTGAGGAGAAGTCTGCCGTTACTGCCCTGTGGGGCAAGGTGAACTAA\n',
  load: async () => (await import('./runTranslate')).runTranslate,
});
