import type { Topic } from '../tool';
import { cdhit } from './cdhit';
import { cluster, edges } from './clustering';
import { leaf } from './leaf';
import { leaks, split } from './splitting';

export const redundancy: Topic = {
  title: 'Redundancy',
  tools: [leaf, cdhit, edges, cluster, split, leaks],
  kernels: { 'cull.pairs': async () => (await import('../../methods/cull/kernel')).pairsKernel },
};
