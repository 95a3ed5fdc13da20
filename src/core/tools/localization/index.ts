import { single } from '../secondary/options';
import { perResidue, WITH_PROPERTIES } from '../costs';
import { defineTool, type Topic } from '../tool';

const access = defineTool({
  name: 'access',
  summary: 'Predict how exposed each residue is to solvent',
  description:
    'A second output of the network behind ssnet, trained on DSSP’s areas for 1,300 chains of the PDB. The track access.rsa is the expected share of a residue’s largest possible area, access.burial is B (buried, below 0.2) or E (exposed), and access.confidence is the probability that this call is right. From single sequences, the correlation with the true share is 0.55 on CB513. Given an alignment, it uses the homologues.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  group: 'Accessibility, localization',
  options: { single },
  ...perResidue(220),
  divides: 'records',
  example: 'access',
  load: async () => (await import('./runAccess')).runAccess,
});

const locate = defineTool({
  name: 'locate',
  summary: 'Predict where in a eukaryotic cell a protein goes',
  description:
    'A convolutional network with attention, trained on 10,000 eukaryotic proteins of the DeepLoc sets. It gives locate.location (one of ten), locate.confidence and the probability of each location. It is right for 69% of DeepLoc’s test proteins, but seldom finds those of the Golgi apparatus, lysosome or peroxisome. It needs whole eukaryotic proteins, names one location only, and reads at most the first 500 and the last 300 residues.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  group: 'Accessibility, localization',
  options: {},
  limits: WITH_PROPERTIES,
  seconds: ({ sequences }) => 0.012 * sequences,
  divides: 'records',
  example: 'locate',
  load: async () => (await import('./runLocate')).runLocate,
});

export const localization: Topic = {
  title: 'Accessibility, localization',
  tools: [access, locate],
};
