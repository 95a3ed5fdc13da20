import type { OptionValues } from '../../model/options';
import { model } from '../geometry/options';
import { defineTool, type Topic } from '../tool';

const common = {
  takes: ['structures', 'sequences', 'alignment'],
  gives: 'same',
  group: 'Evaluation',
  options: {
    ref: {
      type: 'text',
      label: 'Reference',
      help: 'The name or number of the sequence on whose structure all are scored. By default an alignment is scored on its first row with coordinates, and any other sequence on its own structure or the closest known one.',
    },
    structure: {
      type: 'source',
      label: 'Structure',
      help: 'An entry, earlier output or file with the structure that all sequences are scored on. They are aligned to it by sequence; an alignment keeps its columns.',
    },
    window: {
      type: 'integer',
      label: 'Window',
      help: 'Residues that the smoothed track averages. An even number counts as the next odd one.',
      default: 21,
      min: 1,
      max: 201,
    },
    model,
  },
  validate: ({ ref, structure }: { ref?: string; structure?: string }) =>
    ref !== undefined && structure !== undefined ? 'Give -ref or -structure, not both.' : undefined,
  limits: { residues: 2_000_000 },
  exampleInput: '2hhbA\n2hhbB',
} as const;

export type EvaluationOptions = OptionValues<typeof common.options>;

function reading(name: string): string {
  return `Only the main chain is read, so any sequence can be scored on it, such as the other rows of an alignment. ${name}.score and ${name}.smoothed are in bits, and higher is better. For each sequence it gives the mean, z (standard deviations above random sequences of the same composition) and poor (the share of residues in stretches that score worse than 95% of native ones). It was derived from soluble proteins.`;
}

const envclass = defineTool({
  ...common,
  name: 'envclass',
  aliases: ['verify3d'],
  summary: 'Score how well a sequence fits a structure, by classes of environment',
  description: `A 3D-1D profile: each position falls in one of 24 classes of burial and main-chain shape, and each amino acid has a score in each class. It follows the idea of Verify3D, but is not that program, and its scale differs. ${reading('envclass')}`,
  seconds: ({ residues }) => residues * 2e-5,
  citations: ['After Bowie JU, Lüthy R, Eisenberg D (1991) Science 253:164-170.'],
  example: 'align | envclass | color',
  load: async () => (await import('./runEvaluation')).evaluation('envclass'),
});

const pairpot = defineTool({
  ...common,
  name: 'pairpot',
  aliases: ['eval23d'],
  summary: 'Score how well a sequence fits a structure, by a pair potential',
  description: `A statistical potential over pairs of residues, by the distance of their CB atoms up to 12 Å and their separation along the chain. It is not EVAL23D. ${reading('pairpot')}`,
  seconds: ({ residues }) => residues * 2e-5,
  citations: ['After Sippl MJ (1990) J Mol Biol 213:859-883.'],
  example: 'pairpot | summary',
  load: async () => (await import('./runEvaluation')).evaluation('pairpot'),
});

const envtree = defineTool({
  ...common,
  name: 'envtree',
  aliases: ['evdtree'],
  summary:
    'Score how well a sequence fits a structure, by decision trees, the most sensitive score',
  description: `Twenty decision trees predict the amino acids at each position from its torsions, hydrogen bonds, burial and the room for a side chain. It is not EvDTree. ${reading('envtree')}`,
  seconds: ({ residues }) => residues * 5e-5,
  citations: ['Breiman L (2001) Mach Learn 45:5-32.'],
  example: 'align | envtree -ref 2hhbB | color',
  load: async () => (await import('./runEvaluation')).evaluation('envtree'),
});

export const evaluation: Topic = {
  title: 'Evaluation',
  tools: [envclass, pairpot, envtree],
};
