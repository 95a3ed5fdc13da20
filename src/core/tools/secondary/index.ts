import { perResidue } from '../costs';
import { PREDICTOR, single } from '../predictorOptions';
import { defineTool, type Topic } from '../tool';

const common = { ...PREDICTOR, group: 'Secondary structure' };

const options = {
  single,
  probabilities: {
    type: 'flag',
    label: 'All probabilities',
    help: 'Also gives the probabilities of helix, strand and coil as three tracks.',
  },
} as const;

function describeTracks(name: string, q3: string): string {
  return `The track ${name}.ss is H (helix), E (strand) or C (coil), and ${name}.confidence is the probability that this is right. Its accuracy (Q3) is ${q3}%. Accuracy was measured on single sequences of CB513 and TS115. With an alignment it is higher, because each residue is predicted with the homologues in its column.`;
}

const ssnet = defineTool({
  ...common,
  name: 'ssnet',
  aliases: ['psipred'],
  summary: 'Predict secondary structure with a deep network: the most accurate of the four',
  description: `Uses Patina’s residual convolutional network, trained on 16,000 chains of the PDB. It is not PSIPRED, and searches no database. ${describeTracks('ssnet', '73.3')}`,
  options: {
    ...options,
    ss8: {
      type: 'flag',
      label: 'Eight states',
      help: 'Also gives ssnet.ss8: the most probable DSSP state within the predicted class.',
    },
  },
  ...perResidue(220),
  example: 'align | ssnet',
  load: async () => (await import('./runSecondary')).secondary('ssnet'),
});

const sshmm = defineTool({
  ...common,
  name: 'sshmm',
  aliases: ['predator'],
  summary: 'Predict secondary structure with a hidden Markov model',
  description: `Uses Patina’s hidden Markov model, with states for the caps of helices and strands, trained on 11,000 chains of the PDB. It is not PREDATOR. ${describeTracks('sshmm', '66.5')}`,
  options,
  ...perResidue(30),
  example: 'sshmm',
  load: async () => (await import('./runSecondary')).secondary('sshmm'),
});

const ssnear = defineTool({
  ...common,
  name: 'ssnear',
  aliases: ['simpa96'],
  summary: 'Predict secondary structure from nearest neighbours',
  description: `The most similar windows of 19 residues among 750 chains of the PDB vote on each residue. It follows the idea of SIMPA, but is not that program. ${describeTracks('ssnear', '66.4')}`,
  options,
  citations: ['After Levin JM, Robson B, Garnier J (1986) FEBS Lett 205:303-308.'],
  ...perResidue(160),
  example: 'ssnear',
  exampleInput:
    '>UBIQ_HUMAN\nMQIFVKTLTGKTITLEVEPSDTIENVKAKIQDKEGIPPDQQRLIFAGKQLEDGRTLSDYNIQKESTLHLVLRLRGG\n',
  load: async () => (await import('./runSecondary')).secondary('ssnear'),
});

const ssinfo = defineTool({
  ...common,
  name: 'ssinfo',
  aliases: ['dsc', 'gor'],
  summary: 'Predict secondary structure by information theory',
  description: `Adds up the information that the pairs of residues in a window of 17 give about its centre. It was trained on 11,000 PDB chains. It follows the idea of GOR IV, but is neither that program nor DSC. ${describeTracks('ssinfo', '64.0')}`,
  options,
  citations: ['After Garnier J, Gibrat JF, Robson B (1996) Methods Enzymol 266:540-553.'],
  ...perResidue(3),
  example: 'ssinfo',
  load: async () => (await import('./runSecondary')).secondary('ssinfo'),
});

export const secondary: Topic = {
  title: 'Secondary structure',
  tools: [ssnet, sshmm, ssnear, ssinfo],
  kernels: { predict: async () => (await import('../../methods/predict/predict')).predictKernel },
};
