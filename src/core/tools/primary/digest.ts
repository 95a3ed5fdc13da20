import type { OptionValues } from '../../model/options';
import { ENZYMES, type EnzymeName } from '../../methods/primary/enzymes';
import { perResidue } from '../costs';
import { defineTool } from '../tool';

const OPTIONS = {
  enzyme: {
    type: 'choice',
    choices: Object.keys(ENZYMES) as EnzymeName[],
    default: 'trypsin',
    aliases: ['e'],
    label: 'Enzyme',
    help: 'The cut is after K and R (trypsin), K (lysc), R (argc), E (gluc), D and E (gluc-phosphate), F, Y, W, L and M (chymotrypsin), F, Y and W (chymotrypsin-high) or M (cnbr), or before K (lysn) or D (aspn).',
  },
  missed: {
    type: 'integer',
    default: 0,
    min: 0,
    max: 10,
    label: 'Missed cleavages',
    help: 'Also gives the peptides that contain up to this many uncut sites.',
  },
  min: {
    type: 'integer',
    default: 1,
    min: 1,
    label: 'Shortest peptide',
    help: 'Peptides with fewer residues are counted, but left out.',
  },
  max: {
    type: 'integer',
    min: 1,
    label: 'Longest peptide',
    help: 'Peptides with more residues are counted, but left out.',
  },
  sites: {
    type: 'choice',
    choices: ['usual', 'favoured', 'all'],
    default: 'usual',
    label: 'Sites',
    help: 'Usually a proline after a site stops trypsin, Arg-C, Glu-C and chymotrypsin. favoured also leaves out the slow sites, as EMBOSS pepdigest does; all cuts before proline too.',
    advanced: true,
  },
  carbamidomethyl: {
    type: 'flag',
    aliases: ['iaa'],
    label: 'Carbamidomethyl cysteines',
    help: 'Adds 57.0215 Da to each cysteine, as iodoacetamide does.',
  },
} as const;

export type DigestOptions = OptionValues<typeof OPTIONS>;

export const digest = defineTool({
  name: 'digest',
  summary: 'Cut proteins into peptides',
  description:
    'Cuts with a protease or with cyanogen bromide, and gives the peptides as segments, each with its average and monoisotopic mass in daltons and that of its singly protonated ion. A plot shows each peptide’s mass along its protein.',
  takes: ['sequences'],
  gives: 'sequences',
  options: OPTIONS,
  validate: ({ min, max = Infinity }) => (min > max ? '-min is above -max.' : undefined),
  ...perResidue(2),
  example: 'digest -enzyme trypsin -missed 1 -min 6',
  load: async () => (await import('./runDigest')).runDigest,
});
