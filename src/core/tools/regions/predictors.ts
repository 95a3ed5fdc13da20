import { perResidue, WITH_TRACKS } from '../costs';
import { defineTool } from '../tool';

const common = {
  divides: 'records',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  group: 'Non-globular regions',
} as const;

const GLYCOPHORIN =
  '>GLPA_HUMAN\nMYGKIIFVLLLSEIVSISASSTTGVAMHTSTSSSVTKSYISSQTNDTHKRDTYAATPRAHEVSEISVRTVYPPEEETGERVQLAHHFSEPEITLIIFGVMAGVIGTILLISYGIRRLIKKSPSDVKPLPSPDTDVPLSSVEIENPETSDQ\n';

const threshold = {
  type: 'number',
  default: 0.5,
  min: 0,
  max: 1,
  aliases: ['p'],
  label: 'Threshold',
  help: 'A residue is marked from this probability on. Lower finds more.',
} as const;

export const ncoils = defineTool({
  ...common,
  name: 'ncoils',
  summary: 'Predict coiled coils',
  description:
    'Lupas’ method with the MTIDK matrix: each window is scored against the heptad repeat of known coiled coils. The track ncoils.probability is Lupas’ probability, and ncoils.mask is X where it reaches the threshold; ncoils.heptad gives the register there. Highly charged regions can score without being coiled: they drop with -weighted.',
  options: {
    window: {
      type: 'choice',
      choices: ['14', '21', '28'],
      default: '21',
      aliases: ['win'],
      label: 'Window',
      help: 'Residues in a window. 28 is the most specific; 14 places the ends best.',
    },
    weighted: {
      type: 'flag',
      aliases: ['w'],
      label: 'Weight the core',
      help: 'Counts the hydrophobic positions a and d as much as the other five together.',
    },
    threshold: { ...threshold, aliases: ['p', 'min_p'] },
  },
  citations: [
    'Lupas A, Van Dyke M, Stock J (1991) Science 252:1162-1164.',
    'Lupas A (1996) Methods Enzymol 266:513-525.',
  ],
  ...perResidue(1),
  example: 'ncoils -window 28',
  exampleInput: '>GCN4_YEAST/249-281\nRMKQLEDKVEELLSKNYHLENEVARLKKLVGER\n',
  load: async () => (await import('./runCoils')).runCoils,
});

export const disorder = defineTool({
  ...common,
  name: 'disorder',
  summary: 'Predict intrinsically disordered regions',
  description:
    'A convolutional network, trained on 1,700 proteins of DisProt. The track disorder.disorder is the probability that a residue is disordered, among residues of which a third are; disorder.mask is X where it reaches the threshold. The area under its ROC curve is 0.92 on CAID3 Disorder-PDB.',
  options: { threshold },
  ...perResidue(20),
  example: 'disorder',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runDisorder')).runDisorder,
});

export const tmnet = defineTool({
  ...common,
  name: 'tmnet',
  aliases: ['tmhmm'],
  summary: 'Predict membrane topology with a learned model: helices, barrels and signal peptides',
  description:
    'A convolutional network, trained on 4,000 proteins of the TMbed set, and a grammar that allows only possible topologies. It is not TMHMM. The track tmnet.topology is M (membrane helix), B (membrane strand), S (signal peptide), I (inside) or O (outside), and tmnet.confidence is the probability of that letter. On held-out proteins it tells helical membrane proteins from others with a Matthews correlation of 0.89, and finds exactly the right helices in 64% of them.',
  options: {},
  ...perResidue(50),
  example: 'tmnet',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runMembrane')).runTmnet,
});

export const tmscan = defineTool({
  ...common,
  name: 'tmscan',
  aliases: ['tmpred'],
  summary: 'Predict membrane helices from hydrophobicity',
  description:
    'Hydrophobic windows of 21 residues, turned by the positive-inside rule, with thresholds fitted on 4,700 proteins of the TMbed set. It is not TMpred. The track tmscan.topology is M (membrane helix), I (inside) or O (outside; a protein without a helix is I throughout), and tmscan.confidence is the probability that a residue is rightly put in or out of the membrane. It often takes a signal peptide for a helix, and is less accurate than tmnet: Matthews correlation 0.70, exactly the right helices in 33% of held-out membrane proteins.',
  options: {},
  citations: [
    'After von Heijne G (1992) J Mol Biol 225:487-494.',
    'Hessa T et al. (2005) Nature 433:377-381.',
  ],
  ...perResidue(0.6),
  example: 'tmscan',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runMembrane')).runTmscan,
});

export const signal = defineTool({
  ...common,
  name: 'signal',
  aliases: ['signalp'],
  summary: 'Predict signal peptides, their kind and their cleavage site',
  description:
    'A convolutional network that reads the first 70 residues, trained on 10,000 proteins of the SignalP 5.0 set from all kingdoms. It is not SignalP. The track signal.signal is S in a peptide. The properties give its probability, its kind (Sec/SPI, Sec/SPII for lipoproteins, Tat/SPI) and the last residue before the cut, each with its own probability. On held-out proteins the Matthews correlation is 0.97, and 80% of the cleavage sites are exact.',
  options: {},
  limits: WITH_TRACKS,
  seconds: ({ sequences }) => 0.006 * sequences,
  example: 'signal',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runSignal')).runSignal,
});

export const globular = defineTool({
  name: 'globular',
  aliases: ['gb'],
  summary: 'Mark what any predictor finds non-globular, or cut out the rest',
  description:
    'The track gb.GLOBULAR is X wherever an earlier step marked low complexity, a repeat, a coiled coil, disorder, a membrane segment or a signal peptide. On input without any such track, seg, ncoils, disorder, tmnet and signal run first.',
  takes: ['sequences', 'alignment'],
  gives: (options, input) => (options.cut ? 'sequences' : input),
  options: {
    cut: {
      type: 'flag',
      label: 'Cut out the globular segments',
      help: 'Gives the unmarked segments, with their tracks, instead of the whole sequences.',
    },
    min: {
      type: 'integer',
      default: 30,
      min: 1,
      label: 'Shortest segment',
      help: 'With -cut, shorter segments are left out.',
    },
  },
  ...perResidue(0.5),
  divides: 'records',
  example: 'seg, ncoils, tmnet, signal | globular',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runGlobular')).runGlobular,
});
