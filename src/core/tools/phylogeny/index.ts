import type { Topic } from '../tool';
import { bionj, nj, upgma } from './trees';

export const phylogeny: Topic = {
  title: 'Phylogeny',
  tools: [bionj, nj, upgma],
  kernels: {
    treeDistances: async () => (await import('../../methods/phylogeny/distances')).distanceKernel,
    treeBootstrap: async () => (await import('../../methods/phylogeny/bootstrap')).bootstrapKernel,
  },
};
