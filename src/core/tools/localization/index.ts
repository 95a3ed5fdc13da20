import { perResidue, WITH_PROPERTIES } from '../costs';
import { PREDICTOR, single } from '../predictorOptions';
import { defineTool, type Topic } from '../tool';

const common = { ...PREDICTOR, group: 'Accessibility, localization' };

const access = defineTool({
  ...common,
  name: 'access',
  summary: 'Predict how exposed each residue is to solvent',
  description:
    'Uses the network of ssnet, trained on DSSP’s areas for 1,300 PDB chains. The track access.rsa is the expected relative solvent accessibility, access.burial is B (buried, below 0.2) or E (exposed), and access.confidence is the probability that this is right. From single sequences, the correlation with the true value is 0.55 on CB513. Given an alignment, it uses the homologues.',
  options: { single },
  ...perResidue(220),
  example: 'access',
  load: async () => (await import('./runAccess')).runAccess,
});

const locate = defineTool({
  ...common,
  name: 'locate',
  summary: 'Predict where in a eukaryotic cell a protein goes',
  description:
    'Uses a convolutional network with attention, trained on 10,000 eukaryotic proteins of the DeepLoc sets. It gives locate.location (one of ten), locate.confidence and the probability of each location. It is right for 69% of DeepLoc’s test proteins, but seldom finds those of the Golgi apparatus, lysosome or peroxisome. It needs whole eukaryotic proteins, names one location only, and reads at most the first 500 and the last 300 residues.',
  options: {},
  limits: WITH_PROPERTIES,
  seconds: ({ sequences }) => 0.012 * sequences,
  example: 'locate',
  load: async () => (await import('./runLocate')).runLocate,
});

export const localization: Topic = {
  title: 'Accessibility, localization',
  tools: [access, locate],
};
