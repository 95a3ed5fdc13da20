import { defineTool } from '../tool';

export const model = defineTool({
  name: 'model',
  summary: 'Build a comparative model on a template',
  description:
    'Copies the template’s main chain along an alignment, builds and closes short loops, and places side chains from rotamers; identical residues keep the template’s. Rows with coordinates are the templates of the rows without. If all have coordinates, the first is the template; if none has, each takes its closest known structure. The track model.origin marks each residue: C copied, S side chain built, A main chain adjusted, B built without a template, - left out. The B column says the same, as 10, 30, 60 and 90. A model is no better than its alignment, and a built loop is plausible rather than predicted.',
  takes: ['alignment', 'sequences'],
  gives: 'structures',
  options: {
    template: {
      type: 'source',
      label: 'Template',
      help: 'A row’s name or number, an entry such as 2hhbB, or a structure in a file or an earlier result. If a row of the alignment has its sequence, that alignment is followed; if not, each sequence is aligned to it.',
    },
    loop: {
      type: 'integer',
      default: 12,
      min: 0,
      max: 25,
      label: 'Longest loop',
      help: 'The most consecutive residues to build within the chain. Longer insertions are left out, and reported.',
    },
    tail: {
      type: 'integer',
      default: 3,
      min: 0,
      max: 10,
      label: 'Longest tail',
      help: 'The same at either end of the chain, where nothing holds the residues in place.',
    },
  },
  limits: { sequences: 500, longest: 5000 },
  seconds: ({ residues }) => residues / 300,
  example: 'structalign | model',
  exampleInput: '2hhbA\n2hhbB',
  load: async () => (await import('./runModel')).runModel,
});
