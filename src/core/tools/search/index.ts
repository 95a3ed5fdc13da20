import type { Topic } from '../tool';
import { itersearch, seededSearch } from './seeded';
import { SUITE } from './suite';

export const search: Topic = {
  title: 'Search',
  tools: [seededSearch, itersearch, ...SUITE],
  kernels: {
    seededSearch: async () => (await import('../../methods/search/seeded/kernel')).seededKernel,
    suiteScore: async () => (await import('../../methods/search/suite/kernels')).scoreKernel,
    suiteAlign: async () => (await import('../../methods/search/suite/kernels')).alignKernel,
  },
};
