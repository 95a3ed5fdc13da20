import { COMPARING, pairSearchSeconds } from '../costs';
import { defineTool } from '../tool';
import { PAIR_OPTIONS, validatePairOptions } from './ruleOptions';

export const edges = defineTool({
  name: 'edges',
  summary: 'List the similar pairs',
  description:
    'Compares all sequences with all, and gives the graph of similar pairs with their identities and E-values. You can pass the graph to cluster, or give it to leaf and split as -pairs.',
  takes: ['sequences'],
  gives: 'graph',
  options: PAIR_OPTIONS,
  validate: validatePairOptions,
  limits: COMPARING,
  seconds: pairSearchSeconds,
  divides: 'pairs',
  example: 'edges -p 60',
  load: async () => (await import('./runCluster')).runEdges,
});

const { p, ...otherPairOptions } = PAIR_OPTIONS;

export const cluster = defineTool({
  name: 'cluster',
  summary: 'Group similar sequences into clusters',
  description:
    'Clusters are numbered from the largest. Each sequence gets the properties cluster.number, cluster.size and cluster.representative. A graph is clustered by the pairs that it has, without aligning again.',
  takes: ['graph', 'sequences'],
  gives: ({ only }) => (only === undefined ? 'graph' : 'sequences'),
  options: {
    p: {
      ...p,
      default: undefined,
      help: `${p.help} If not given: ${p.default}, or for a graph its own threshold.`,
    },
    method: {
      type: 'choice',
      label: 'Method',
      help: 'With components, any chain of similar pairs makes one cluster. With greedy, every member is similar to its representative, and no two representatives are.',
      choices: ['components', 'greedy'],
      default: 'components',
    },
    only: {
      type: 'integer',
      label: 'Only this cluster',
      help: 'Pass on the sequences of this cluster alone, for instance to align.',
      min: 1,
    },
    ...otherPairOptions,
  },
  validate: (options) => validatePairOptions({ ...options, p: options.p ?? p.default }),
  limits: COMPARING,
  seconds: pairSearchSeconds,
  divides: 'pairs',
  example: 'cluster -p 60',
  load: async () => (await import('./runCluster')).runCluster,
});
