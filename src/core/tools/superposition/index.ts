import type { Topic } from '../tool';
import { fit } from './fit';
import { model } from './model';
import { structalign } from './structalign';

export const superposition: Topic = {
  title: 'Superposition, modelling',
  tools: [structalign, fit, model],
  kernels: {
    'structalign.pairs': async () =>
      (await import('../../methods/superposition/allPairs')).pairKernel,
  },
};
