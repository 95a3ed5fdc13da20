import { perResidue, WITH_TRACKS } from '../costs';
import { PREDICTOR } from '../predictorOptions';
import { defineTool } from '../tool';

export const common = { ...PREDICTOR, group: 'Non-globular regions' };

const GLYCOPHORIN =
  '>GLPA_HUMAN\nMYGKIIFVLLLSEIVSISASSTTGVAMHTSTSSSVTKSYISSQTNDTHKRDTYAATPRAHEVSEISVRTVYPPEEETGERVQLAHHFSEPEITLIIFGVMAGVIGTILLISYGIRRLIKKSPSDVKPLPSPDTDVPLSSVEIENPETSDQ\n';

const threshold = {
  type: 'number',
  default: 0.5,
  min: 0,
  max: 1,
  aliases: ['p'],
  label: 'Threshold',
  help: 'A residue is marked if it has at least this probability.',
} as const;

export const ncoils = defineTool({
  ...common,
  name: 'ncoils',
  summary: 'Predict coiled coils',
  description:
    'Scores each window against the heptad repeat of known coiled coils (Lupas’ method, MTIDK matrix). Where the track ncoils.probability reaches the threshold, ncoils.mask is X and ncoils.heptad gives the position in the heptad. Highly charged regions can be false positives; -weighted lowers their scores.',
  options: {
    window: {
      type: 'choice',
      choices: ['14', '21', '28'],
      default: '21',
      aliases: ['win'],
      label: 'Window',
      help: 'The window length. 28 is the most specific; 14 locates the ends best.',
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
  load: async () => (await import('./runPredictors')).runCoils,
});

export const disorder = defineTool({
  ...common,
  name: 'disorder',
  summary: 'Predict intrinsically disordered regions',
  description:
    'Uses a convolutional network, trained on 1,700 DisProt proteins. The track disorder.disorder is the probability that a residue is disordered, assuming that a third of all residues are. Where it reaches the threshold, disorder.mask is X. The area under the ROC curve is 0.92 on CAID3 Disorder-PDB.',
  options: { threshold },
  ...perResidue(20),
  example: 'disorder',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runPredictors')).runDisorder,
});

export const tmnet = defineTool({
  ...common,
  name: 'tmnet',
  aliases: ['tmhmm'],
  summary: 'Predict membrane topology with a learned model: helices, barrels and signal peptides',
  description:
    'Uses a convolutional network, trained on 4,000 TMbed proteins, and allows only possible topologies. It is not TMHMM. The track tmnet.topology is M (membrane helix), B (membrane strand), S (signal peptide), I (inside) or O (outside), and tmnet.confidence is the probability of that letter. On held-out proteins it tells helical membrane proteins from others with a Matthews correlation of 0.89, and finds exactly the right helices in 64% of them.',
  options: {},
  ...perResidue(50),
  example: 'tmnet',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runPredictors')).runTmnet,
});

export const tmscan = defineTool({
  ...common,
  name: 'tmscan',
  aliases: ['tmpred'],
  summary: 'Predict membrane helices from hydrophobicity',
  description:
    'Finds hydrophobic windows of 21 residues, and orients them by the positive-inside rule. Its thresholds were fitted on 4,700 TMbed proteins. It is not TMpred. The track tmscan.topology is M (membrane helix), I (inside) or O (outside); a protein without a helix is all I. tmscan.confidence says how sure it is that a residue is in or out of the membrane. It often mistakes a signal peptide for a helix, and is less accurate than tmnet (Matthews correlation 0.70; all helices right in 33% of held-out membrane proteins).',
  options: {},
  citations: [
    'After von Heijne G (1992) J Mol Biol 225:487-494.',
    'Hessa T et al. (2005) Nature 433:377-381.',
  ],
  ...perResidue(0.6),
  example: 'tmscan',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runPredictors')).runTmscan,
});

export const signal = defineTool({
  ...common,
  name: 'signal',
  aliases: ['signalp'],
  summary: 'Predict signal peptides, their kind and their cleavage site',
  description:
    'Reads the first 70 residues with a convolutional network, trained on 10,000 SignalP 5.0 proteins from all kingdoms. It is not SignalP. The track signal.signal is S in a peptide. The properties give the probability of a peptide, and its most probable kind (Sec/SPI, Sec/SPII for lipoproteins, Tat/SPI) and last residue. On held-out proteins the Matthews correlation is 0.97, and 80% of the cleavage sites are exact.',
  options: {},
  limits: WITH_TRACKS,
  seconds: ({ sequences }) => 0.006 * sequences,
  example: 'signal',
  exampleInput: GLYCOPHORIN,
  load: async () => (await import('./runPredictors')).runSignal,
});

export const globular = defineTool({
  name: 'globular',
  aliases: ['gb'],
  summary: 'Mark all predicted non-globular regions, or extract the globular ones',
  description:
    'The track gb.GLOBULAR is X wherever an earlier step marked low complexity, a repeat, a coiled coil, disorder, a membrane segment or a signal peptide. If the input has no such track, seg, ncoils, disorder, tmnet and signal run first.',
  takes: ['sequences', 'alignment'],
  gives: (options, input) => (options.cut ? 'sequences' : input),
  options: {
    cut: {
      type: 'flag',
      label: 'Extract the globular segments',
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
