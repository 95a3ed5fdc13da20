import type { Topic } from '../tool';
import { dataset } from './dataset';
import { pdbcull } from './pdbcull';

export const datasets: Topic = {
  title: 'Structure data sets',
  tools: [pdbcull, dataset],
  kernels: {
    'dataset.convert': async () => (await import('./convert')).converter,
    'pdbcull.describe': async () => (await import('./chainSources')).describer,
  },
};
