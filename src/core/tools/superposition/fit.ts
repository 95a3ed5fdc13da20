import { defineTool } from '../tool';

const ZONES = /^\d+-\d+(,\d+-\d+)*$/;

export const fit = defineTool({
  name: 'fit',
  specialCase: true,
  aliases: ['profit'],
  summary: 'Superpose structures along an alignment',
  description:
    'Moves each chain of an alignment, with its ligands, onto a reference by a least-squares fit of the aligned residues. It gives the RMSD and the distance of each CA from its partner (fit.deviation). The alignment may come from structalign, from align or from a file (-alignment). A row without coordinates gets its closest known structure. This is Patina’s own code, not ProFit.',
  takes: ['alignment', 'structures'],
  gives: 'structures',
  options: {
    alignment: {
      type: 'source',
      label: 'Alignment',
      help: 'An alignment in a file or an earlier result, for structures given as the input. Each row gets the chain that has its sequence. Without this option, structures are aligned by their sequences.',
    },
    reference: {
      type: 'text',
      aliases: ['ref'],
      label: 'Reference',
      help: 'The name or number of the row that stays in place. Without it, the first.',
    },
    atoms: {
      type: 'choice',
      choices: ['ca', 'backbone', 'all'],
      default: 'ca',
      label: 'Atoms',
      help: 'backbone is N, CA, C and O. all adds CB, and the whole side chain where both residues are the same amino acid.',
    },
    cutoff: {
      type: 'number',
      min: 0.1,
      label: 'Outlier cut-off',
      help: 'Leaves the worst pairs out of the fit, round by round, until all fitted CA atoms are within this many ångströms.',
    },
    zone: {
      type: 'text',
      label: 'Zones',
      help: 'Fits only these positions in the reference’s sequence, as in 5-40,62-90. The rest moves along, and its deviation is still measured.',
    },
    out: {
      type: 'choice',
      choices: ['pdb', 'cif'],
      label: 'Write as',
      help: 'Prints the superposed structures in this format, one model for each.',
    },
  },
  validate: ({ zone }) =>
    zone === undefined || ZONES.test(zone) ? undefined : '-zone takes ranges, as in 5-40,62-90.',
  limits: { sequences: 2000 },
  citations: [
    'Horn BKP (1987). Closed-form solution of absolute orientation using unit quaternions. J Opt Soc Am A 4:629–642.',
  ],
  example: 'structalign | fit -out pdb',
  exampleInput: '1cihA\n1lfmA',
  load: async () => (await import('./runFit')).runFit,
});
