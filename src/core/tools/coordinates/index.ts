import type { OptionValues } from '../../model/options';
import { LIBRARY } from '../search/options';
import { defineTool, type Topic } from '../tool';
import { CLOSEST_DEFAULTS } from './thresholds';

const closest = defineTool({
  name: 'closest',
  summary: 'Find the closest known structure of each sequence',
  description:
    'A sequence that came with coordinates keeps them, and one that is named as a PDB chain or an AlphaFold model takes that. Any other is searched for in the library, and takes the whole chain of the best hit that passes the thresholds. The result names each structure and says how close it is. It runs automatically before a tool that needs structures and gets sequences. Later results then describe that structure, which is another protein unless the identity is 100%.',
  takes: ['sequences'],
  gives: 'structures',
  options: {
    d: {
      ...LIBRARY,
      default: CLOSEST_DEFAULTS.d,
      help: 'Where to search: a library of PDB chains, or an input, output or file of structures.',
    },
    evalue: {
      type: 'number',
      default: CLOSEST_DEFAULTS.evalue,
      min: 0,
      aliases: ['e'],
      label: 'Highest E-value',
      help: 'A hit with a higher E-value is not taken.',
    },
    identity: {
      type: 'number',
      default: CLOSEST_DEFAULTS.identity,
      min: 0,
      max: 100,
      label: 'Least identity',
      help: 'Per cent of the alignment’s columns, gap columns counted.',
    },
    coverage: {
      type: 'number',
      default: CLOSEST_DEFAULTS.coverage,
      min: 0,
      max: 100,
      label: 'Least coverage',
      help: 'Per cent of the sequence’s residues aligned with the chain. Lower it to accept the structure of one domain.',
    },
  },
  limits: { sequences: 2000 },
  example: 'closest -identity 40',
  load: async () => (await import('./runClosest')).runClosest,
});

const assembly = defineTool({
  name: 'assembly',
  aliases: ['biounit'],
  summary: 'Build the biological assembly',
  description:
    'Applies the operations in an entry’s file that build the working molecule, such as a dimer. The first copy of a chain keeps its id, and the others are A-2, A-3. Ligands and water go with the chain that has their id. An entry without an assembly is passed on unchanged, with a warning.',
  takes: ['structures'],
  gives: 'structures',
  options: {
    id: {
      type: 'text',
      label: 'Assembly',
      help: 'Its id in the file, such as 2. By default the first, which is the one that the archive prefers.',
    },
  },
  example: 'assembly',
  exampleInput: '1a8o',
  load: async () => (await import('./runAssembly')).runAssembly,
});

const SELECT_OPTIONS = {
  chains: {
    type: 'text',
    aliases: ['chain'],
    label: 'Chains',
    help: 'The authors’ ids, as "A B" or A+B; _ is a blank id. Case matters. By default all.',
  },
  model: {
    type: 'integer',
    min: 1,
    label: 'Model',
    help: 'Which model of an NMR ensemble to keep, counted from 1. By default all.',
  },
  nowater: { type: 'flag', label: 'No water', help: 'Removes water.' },
  noligands: { type: 'flag', label: 'No ligands', help: 'Removes ligands, ions and sugars.' },
  nonucleic: { type: 'flag', label: 'No nucleic acids', help: 'Removes DNA and RNA.' },
  nohydrogens: { type: 'flag', label: 'No hydrogens', help: 'Removes hydrogen and deuterium.' },
  noalternates: {
    type: 'flag',
    label: 'No alternates',
    help: 'Keeps only the location of each atom that tools use.',
  },
} as const;

export type SelectOptions = OptionValues<typeof SELECT_OPTIONS>;

const select = defineTool({
  name: 'select',
  summary: 'Choose chains, a model or kinds of atoms',
  description:
    'Keeps some chains of each structure or one of its models, and removes water, ligands, hydrogens or alternate locations. Tools use the first model, so this is the way to look at another; it comes without the tracks and properties of the first.',
  takes: ['structures'],
  gives: 'structures',
  options: SELECT_OPTIONS,
  example: 'select -chains A+B -nowater',
  exampleInput: '2hhb',
  load: async () => (await import('./runSelect')).runSelect,
});

export const coordinates: Topic = {
  title: 'Structures',
  tools: [closest, assembly, select],
};
