import type { OptionValues } from '../../model/options';
import { defineTool, type Topic } from '../tool';

/** All pairs of this many chains of 300 residues take ten minutes on one thread. */
export const MOST_CHAINS = 250;

const structalign = defineTool({
  name: 'structalign',
  aliases: ['ce'],
  summary: 'Align two or more structures',
  description: `Finds the alignment of CA atoms with the highest TM-score, without regard to the sequences, and gives its RMSD and its TM-score by each length. Above 0.5, two chains usually have the same fold; below 0.3 the match is chance. Three or more chains, up to ${MOST_CHAINS}, get a multiple alignment and a matrix of the scores of all pairs. Chains are rigid and keep their order, so a hinge or a circular permutation is aligned only in part. The rows hold the whole sequences; residues without coordinates stay unaligned. A sequence is replaced by its closest known structure. This is Patina’s own method, not CE or TM-align.`,
  takes: ['structures', 'sequences'],
  gives: 'alignment',
  options: {
    chains: {
      type: 'choice',
      choices: ['best', 'first', 'all'],
      default: 'best',
      label: 'Chains of each structure',
      help: 'What to align where structures have several chains. best takes from each the chain that matches the others best, and first the first. The chains of a lone structure are all aligned with each other.',
    },
    residues: {
      type: 'choice',
      choices: ['standard', 'observed', 'all'],
      default: 'all',
      label: 'Residues in the rows',
      help: 'all keeps the whole sequences. observed leaves out the residues without coordinates. standard also leaves out those in HETATM records, such as selenomethionine, as TM-align does. Later tools such as fit always get the whole chains.',
    },
  },
  limits: { longest: 10_000 },
  citations: [
    'Zhang Y, Skolnick J (2004). Scoring function for automated assessment of protein structure template quality. Proteins 57:702–710.',
  ],
  example: 'structalign | clustal',
  exampleInput: '2hhbA\n2hhbB',
  load: async () => (await import('./runStructalign')).runStructalign,
});

const ZONES = /^\d+-\d+(,\d+-\d+)*$/;

const FIT_OPTIONS = {
  alignment: {
    type: 'source',
    label: 'Alignment',
    help: 'An alignment in a file or an earlier result, for structures given as the input. Each row gets the chain that has its sequence. Without this option, structures are aligned by their sequences.',
  },
  reference: {
    type: 'text',
    aliases: ['ref'],
    label: 'Reference',
    help: 'The name or number of the row that stays in place. Without it, the first.',
  },
  atoms: {
    type: 'choice',
    choices: ['ca', 'backbone', 'all'],
    default: 'ca',
    label: 'Atoms',
    help: 'backbone is N, CA, C and O. all adds CB, and the whole side chain where both residues are the same amino acid.',
  },
  cutoff: {
    type: 'number',
    min: 0.1,
    label: 'Outlier cut-off',
    help: 'Leaves the worst pairs out of the fit, round by round, until all fitted CA atoms are within this many ångströms.',
  },
  zone: {
    type: 'text',
    label: 'Zones',
    help: 'Fits only these positions in the reference’s sequence, as in 5-40,62-90. The rest moves along, and its deviation is still measured.',
  },
  out: {
    type: 'choice',
    choices: ['pdb', 'cif'],
    label: 'Write as',
    help: 'Prints the superposed structures in this format, one model for each.',
  },
} as const;

export type FitOptions = OptionValues<typeof FIT_OPTIONS>;

const fit = defineTool({
  name: 'fit',
  specialCase: true,
  aliases: ['profit'],
  summary: 'Superpose structures along an alignment',
  description:
    'Moves each chain of an alignment, with its ligands, onto a reference by a least-squares fit of the aligned residues. It gives the RMSD and the distance of each CA from its partner (fit.deviation). The alignment may come from structalign, from align or from a file (-alignment). A row without coordinates gets its closest known structure. This is Patina’s own code, not ProFit.',
  takes: ['alignment', 'structures'],
  gives: 'structures',
  options: FIT_OPTIONS,
  validate: ({ zone }) =>
    zone === undefined || ZONES.test(zone) ? undefined : '-zone takes ranges, as in 5-40,62-90.',
  limits: { sequences: 2000 },
  citations: [
    'Horn BKP (1987). Closed-form solution of absolute orientation using unit quaternions. J Opt Soc Am A 4:629–642.',
  ],
  example: 'structalign | fit -out pdb',
  exampleInput: '1cihA\n1lfmA',
  load: async () => (await import('./runFit')).runFit,
});

const model = defineTool({
  name: 'model',
  summary: 'Build a comparative model on a template',
  description:
    'Copies the template’s main chain along an alignment, builds and closes short loops, and places side chains from rotamers; identical residues keep the template’s. Rows with coordinates are the templates of the rows without. If all have coordinates, the first is the template; if none has, each takes its closest known structure. The track model.origin marks each residue: C copied, S side chain built, A main chain adjusted, B built without a template, - left out. The B column says the same, as 10, 30, 60 and 90. A model is no better than its alignment, and a built loop is plausible rather than predicted.',
  takes: ['alignment', 'sequences'],
  gives: 'structures',
  options: {
    template: {
      type: 'source',
      label: 'Template',
      help: 'A row’s name or number, an entry such as 2hhbB, or a structure in a file or an earlier result. If a row of the alignment has its sequence, that alignment is followed; if not, each sequence is aligned to it.',
    },
    loop: {
      type: 'integer',
      default: 12,
      min: 0,
      max: 25,
      label: 'Longest loop',
      help: 'The most consecutive residues to build within the chain. Longer insertions are left out, and reported.',
    },
    tail: {
      type: 'integer',
      default: 3,
      min: 0,
      max: 10,
      label: 'Longest tail',
      help: 'The same at either end of the chain, where nothing holds the residues in place.',
    },
  },
  limits: { sequences: 500, longest: 5000 },
  seconds: ({ residues }) => residues / 300,
  example: 'structalign | model',
  exampleInput: '2hhbA\n2hhbB',
  load: async () => (await import('./runModel')).runModel,
});

export const superposition: Topic = {
  title: 'Superposition, modelling',
  tools: [structalign, fit, model],
  kernels: {
    'structalign.pairs': async () =>
      (await import('../../methods/superposition/allPairs')).pairKernel,
  },
};
