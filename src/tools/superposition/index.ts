import type { Topic } from '../tool';

export const superposition: Topic = {
  title: 'Superposition, modelling',
  tools: [],
};
