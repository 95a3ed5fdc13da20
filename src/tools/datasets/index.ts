import type { Topic } from '../tool';

export const datasets: Topic = {
  title: 'Structure data sets',
  tools: [],
};
