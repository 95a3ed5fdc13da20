import { perResidue } from '../costs';
import { defineTool } from '../tool';

export const hydropathy = defineTool({
  name: 'hydropathy',
  summary: 'Hydropathy along a sequence',
  description:
    'Averages a scale over a sliding window. The result is a track named after the scale, without values where the window reaches past an end, and a plot. The mean of the whole sequence and the highest window become properties.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: {
    scale: {
      type: 'choice',
      choices: ['kd', 'eisenberg', 'hw'],
      default: 'kd',
      label: 'Scale',
      help: 'kd is the scale of Kyte and Doolittle. hw is that of Hopp and Woods, where high values are hydrophilic.',
    },
    window: {
      type: 'integer',
      default: 9,
      min: 1,
      max: 101,
      aliases: ['w'],
      label: 'Window',
      help: 'An odd number of residues: 7 or 9 shows exposed stretches, 19 membrane helices.',
    },
  },
  validate: ({ window }) =>
    window % 2 ? undefined : '-window must be odd, so that it has a centre.',
  ...perResidue(1.5),
  example: 'hydropathy -window 19',
  load: async () => (await import('./runHydropathy')).runHydropathy,
});
