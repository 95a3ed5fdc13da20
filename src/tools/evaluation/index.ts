import type { Topic } from '../tool';

export const evaluation: Topic = {
  title: 'Evaluation',
  tools: [],
};
