import type { Topic } from '../tool';
import { seg, xnu } from './masking';
import { disorder, globular, ncoils, signal, tmnet, tmscan } from './predictors';

export const regions: Topic = {
  title: 'Non-globular regions',
  tools: [seg, xnu, ncoils, disorder, tmnet, tmscan, signal, globular],
};
