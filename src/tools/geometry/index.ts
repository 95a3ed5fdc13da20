import type { Topic } from '../tool';

export const geometry: Topic = {
  title: '3D analysis',
  tools: [],
};
