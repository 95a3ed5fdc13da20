import type { Topic } from '../tool';

export const coordinates: Topic = {
  title: 'Structures',
  tools: [],
};
