import { defineTool } from '../tool';

/** All pairs of this many chains of 300 residues take ten minutes on one thread. */
export const MOST_CHAINS = 250;

export const structalign = defineTool({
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
