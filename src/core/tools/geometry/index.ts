import type { Kind } from '../../model/data';
import type { OptionRecord, OptionValues } from '../../model/options';
import { defineTool, type Topic } from '../tool';
import { model } from './options';

/** An alignment is kept, so that the tracks lie in its columns. */
const common = { takes: ['structures', 'alignment'], group: '3D analysis' } as const;

const DSSP_CITATION = 'Kabsch W, Sander C (1983) Biopolymers 22:2577-2637.';
const AREA_CITATIONS = [
  'Lee B, Richards FM (1971) J Mol Biol 55:379-400.',
  'Tsai J, Taylor R, Chothia C, Gerstein M (1999) J Mol Biol 290:253-266.',
];

const tableIfAsked = ({ out }: OptionRecord, input: Kind): Kind => (out ? 'table' : input);

const dssp = defineTool({
  name: 'dssp',
  aliases: ['stride'],
  summary: 'Assign secondary structure from coordinates',
  description:
    'Kabsch and Sander’s assignment from the hydrogen bonds of the main chain, by the rules of mkdssp 4, for all chains of a structure together. It is not STRIDE. dssp.ss8 has H (α helix), G (3-10 helix), I (π helix), E (strand), B (lone bridge), T (turn), S (bend) and - (none); dssp.ss reduces these to H, E and C. A residue without coordinates is left blank, and a chain of CA atoms alone cannot be assigned.',
  ...common,
  gives: 'same',
  options: {
    ppii: {
      type: 'flag',
      label: 'Polyproline helix',
      help: 'Also marks polyproline II helices, as P in dssp.ss8.',
    },
    model,
  },
  limits: { residues: 1_000_000 },
  seconds: ({ residues }) => residues * 2e-5,
  citations: [DSSP_CITATION],
  example: 'dssp | color',
  exampleInput: '1ubiA',
  load: async () => (await import('./runDssp')).runDssp,
});

const PDBGEO_OPTIONS = {
  out: {
    type: 'choice',
    label: 'Result',
    help: 'Gives one of the tables, or the plot, instead of the chains with their tracks.',
    choices: ['residues', 'areas', 'disulfides', 'outliers', 'ramachandran'],
  },
  chi: {
    type: 'integer',
    label: 'Side-chain torsions',
    help: 'How many of chi1 to chi4 become tracks. The table of residues always has all four.',
    default: 2,
    min: 0,
    max: 4,
  },
  ligands: {
    type: 'flag',
    label: 'Ligands',
    help: 'Lets ligands, ions and sugars cover the surface too.',
  },
  probe: {
    type: 'number',
    label: 'Probe radius',
    help: 'The solvent’s radius in Å. Relative accessibility assumes 1.4.',
    default: 1.4,
    min: 0,
    max: 5,
    advanced: true,
  },
  model,
} as const;

export type PdbgeoOptions = OptionValues<typeof PDBGEO_OPTIONS>;

const pdbgeo = defineTool({
  name: 'pdbgeo',
  summary: 'Measure torsions, accessibility and disulfides, and draw a Ramachandran plot',
  description:
    'Gives each residue its torsions in degrees (phi, psi, omega of the bond before it, chi), its Ramachandran region (F favoured, A allowed, O outlier), its solvent-accessible area in Å² and relative to its amino acid’s maximum (rsa), its disulfide (the two cysteines share a letter) and its secondary structure. Areas are measured with all protein and nucleic acid chains in place, without hydrogens and water. A residue without coordinates is left blank.',
  ...common,
  gives: tableIfAsked,
  options: PDBGEO_OPTIONS,
  limits: { residues: 300_000 },
  seconds: ({ residues }) => residues * 2e-4,
  citations: [
    ...AREA_CITATIONS,
    'Tien MZ, Meyer AG, Sydykova DK, Spielman SJ, Wilke CO (2013) PLoS ONE 8:e80635.',
    DSSP_CITATION,
  ],
  example: 'pdbgeo | color',
  exampleInput: '1ejgA',
  load: async () => (await import('./runPdbgeo')).runPdbgeo,
});

const contacts = defineTool({
  name: 'contacts',
  summary: 'Map the contacts between residues, and measure the interfaces between chains',
  description:
    'Lists the pairs of residues that lie within a distance, nucleic acids included, and draws them as a map. For each two chains that touch it lists the residues of the interface and the accessible area that they bury. The tracks are contacts.count, contacts.interface (X) and contacts.buried (Å²). It looks at the chains that it is given, which in a crystal structure need not be the biological assembly.',
  ...common,
  gives: tableIfAsked,
  options: {
    out: {
      type: 'choice',
      label: 'Result',
      help: 'Gives a table (of pairs, of interfaces or of their residues), or the map, instead of the chains with their tracks.',
      choices: ['pairs', 'interfaces', 'residues', 'map'],
    },
    atoms: {
      type: 'choice',
      label: 'Atoms',
      help: 'The atoms to measure between: all except hydrogens, CB (CA where there is none), or CA. With the last two, a nucleotide uses its C1′.',
      choices: ['heavy', 'cb', 'ca'],
      default: 'heavy',
    },
    cutoff: {
      type: 'number',
      label: 'Cut-off',
      help: 'The longest distance of a contact, in Å. By default 4.5 between heavy atoms, else 8.',
      min: 1,
      max: 20,
    },
    separation: {
      type: 'integer',
      label: 'Separation',
      help: 'Within a chain, how many positions apart two residues must be. 1 keeps adjacent ones.',
      default: 3,
      min: 1,
    },
    ligands: {
      type: 'flag',
      label: 'Ligands',
      help: 'Counts each ligand, ion and sugar as a molecule too, which gives its binding site.',
    },
    model,
  },
  limits: { residues: 300_000 },
  seconds: ({ residues }) => residues * 2e-4,
  citations: AREA_CITATIONS,
  example: 'contacts -out interfaces',
  exampleInput: '2hhb',
  load: async () => (await import('./runContacts')).runContacts,
});

export const geometry: Topic = {
  title: '3D analysis',
  tools: [dssp, pdbgeo, contacts],
  kernels: { area: async () => (await import('../../methods/structure/areaKernel')).areaKernel },
};
