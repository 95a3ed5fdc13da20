export interface NamedMacro {
  /** What calls it from another macro. */
  name: string;
  text: string;
  title?: string;
}

export const STANDARD_MACROS: readonly NamedMacro[] = [
  {
    name: 'phylogeny',
    title: 'Align sequences and draw their tree (PAT’s macro 3)',
    text: 'clustalw | bionj | atv',
  },
  {
    name: 'pdbhomologues',
    title: 'Find relatives of known structure, aligned to the query (PAT’s macro 2)',
    text: 'wublast2 -d pdb_seq | sim2ali | mview',
  },
  {
    name: 'homologues',
    title: 'Find relatives, remove the redundant ones and align the rest (PAT’s macro 6)',
    text: 'wublast2 | cdhit | muscle | mview',
  },
  {
    name: 'representatives',
    title: 'Remove redundancy at 70% identity, and show the rest aligned',
    text: 'leaf -p 70 | align | color',
  },
  {
    name: 'supportedtree',
    title: 'Build a tree with bootstrap support',
    text: 'align | bionj -bootstrap 100 | treeview',
  },
  {
    name: 'conservation',
    title: 'Draw the sequence logo of a family',
    text: 'align | logo',
  },
  {
    name: 'lowcomplexity',
    title: 'Mark biased segments and short repeats',
    text: 'seg, xnu | color',
  },
  {
    name: 'predictions',
    title: 'Run eight predictors and show their consensus (PAT’s macro 1 and example 1)',
    text: 'dsc, simpa96, predator, psipred, seg, ncoils, tmpred, signalp | consensus | color',
  },
  {
    name: 'homologuestructures',
    title: 'Predict the secondary structure of representative homologues (PAT’s macro 7)',
    text: 'wublast2 | cdhit | seqname | dsc | selex',
  },
  {
    name: 'alignedpredictions',
    title: 'Align sequences and show two predictions for each (PAT’s example 2)',
    text: 'clustalw | dsc, predator | consensus | color',
  },
  {
    name: 'familystructure',
    title:
      'Find and align representative homologues, and predict their structure (PAT’s example 5)',
    text: 'wublast2 -d pdb_seq | cdhit | clustalw | predator | consensus | color',
  },
  {
    name: 'nonglobular',
    title: 'Mark the regions of a protein that are not globular (PAT’s example 6)',
    text: 'signalp, tmpred, tmhmm, ncoils, seg | consensus | globular | color',
  },
  {
    name: 'superposition',
    title: 'Superpose structures and show them in 3D (PAT’s macro 4 and example 4)',
    text: 'ce | profit -out pdb | jmol',
  },
  {
    name: 'structurecheck',
    title: 'Measure a structure and score how its sequence fits it (PAT’s macro 5)',
    text: 'pdbgeo, eval23d, verify3d | color',
  },
  {
    name: 'threading',
    title: 'Align sequences to a structure and score their fit to it (PAT’s example 3)',
    text: 'clustalw | eval23d, evdtree, verify3d | color',
  },
];

export const findMacro = (typed: string, macros: readonly NamedMacro[]): NamedMacro | undefined =>
  macros.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
