import { WITH_PROPERTIES } from '../costs';
import { defineTool } from '../tool';

export const compo = defineTool({
  name: 'compo',
  summary: 'Amino acid composition',
  description:
    'Gives each sequence the share of every amino acid, and of the classes tiny, small, aliphatic, aromatic, nonpolar, polar, charged, basic and acidic, as properties. Rare and ambiguous letters get a column if any sequence has them. A bar chart compares the whole input with average proteins.',
  takes: ['sequences', 'alignment'],
  gives: 'same',
  options: {
    counts: {
      type: 'flag',
      label: 'Counts',
      help: 'Gives numbers of residues in place of per cent.',
    },
  },
  citations: ['Robinson AB, Robinson LR (1991) Proc Natl Acad Sci USA 88:8880-8884.'],
  limits: WITH_PROPERTIES,
  seconds: ({ sequences }) => 1e-4 * sequences,
  example: 'compo',
  load: async () => (await import('./runCompo')).runCompo,
});
