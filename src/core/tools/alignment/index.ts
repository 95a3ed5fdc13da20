import type { Topic } from '../tool';
import { align } from './align';
import { consensus, matrix, trim } from './columnTools';
import { needle, water } from './pairwise';
import { sim2ali } from './sim2ali';

export const alignment: Topic = {
  title: 'Alignment',
  tools: [align, needle, water, sim2ali, trim, matrix, consensus],
  kernels: {
    'align.distances': async () =>
      (await import('../../methods/msa/subsequenceDistance')).distanceKernel,
    'align.progressive': async () =>
      (await import('../../methods/msa/progressive')).progressiveKernel,
    'align.posteriors': async () => (await import('../../methods/msa/library')).posteriorKernel,
    'align.consistency': async () =>
      (await import('../../methods/msa/consistency')).consistencyKernel,
    'matrix.identity': async () => (await import('../../methods/columns/identity')).identityKernel,
  },
};
