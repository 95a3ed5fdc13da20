import { WITH_PROPERTIES } from '../costs';
import { defineTool } from '../tool';

export const protparam = defineTool({
  name: 'protparam',
  summary: 'Mass, isoelectric point, extinction and other parameters',
  description:
    'Computes what ExPASy’s ProtParam does, by the same definitions: mass in daltons (average and monoisotopic), isoelectric point, net charge, the numbers of negative (D, E) and positive (K, R) residues, molar extinction at 280 nm and the absorbance of 1 g/l (with all cystines, and reduced), the instability and aliphatic indices, GRAVY, the formula, and half-lives by the N-end rule. The figures are those of the unmodified, unfolded chain. They become properties, and come with a titration curve.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: {
    ph: {
      type: 'number',
      default: 7,
      min: 0,
      max: 14,
      label: 'pH',
      help: 'The pH of the net charge.',
    },
    pk: {
      type: 'choice',
      choices: ['bjellqvist', 'emboss'],
      default: 'bjellqvist',
      label: 'pK values',
      help: 'bjellqvist gives the same isoelectric point as ExPASy, and emboss the same as pepstats.',
    },
  },
  limits: WITH_PROPERTIES,
  seconds: ({ sequences }) => 1e-4 * sequences,
  example: 'protparam -ph 7.4',
  load: async () => (await import('./runProtparam')).runProtparam,
});
