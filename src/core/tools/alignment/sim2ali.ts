import { defineTool } from '../tool';

export const sim2ali = defineTool({
  name: 'sim2ali',
  summary: 'Stack the hits of a search on their query, as one alignment',
  description:
    'Each hit keeps its pairwise alignment with the query, which is the first row. Hits are not compared with each other, so residues inserted relative to the query are set side by side without being aligned. For a tree, realign with align.',
  takes: ['hits'],
  gives: 'alignment',
  options: {
    query: {
      type: 'text',
      label: 'Query',
      help: 'The name or number of the query, if the search had several. By default, the first with a hit.',
    },
    insertions: {
      type: 'choice',
      choices: ['keep', 'drop'],
      default: 'keep',
      label: 'Insertions',
      help: 'With drop, the query has no gaps, and the hits lose their inserted residues.',
    },
  },
  example: 'search -d pdb_seq | sim2ali',
  load: async () => (await import('./runSim2ali')).runSim2ali,
});
