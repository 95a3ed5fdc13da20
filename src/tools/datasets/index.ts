import type { Topic } from '../tool';
import { dataset } from './dataset';

export const datasets: Topic = {
  title: 'Structure data sets',
  tools: [dataset],
  kernels: { 'dataset.convert': async () => (await import('./convert')).converter },
};
