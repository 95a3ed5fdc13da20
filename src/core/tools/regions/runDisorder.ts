import { rounded } from '../../methods/predict/probability';
import { annotate, toMask, predict, countShare, toResult, type Proteins } from '../prediction';
import type { Run } from '../tool';

export const runDisorder: Run<Proteins, { threshold: number }> = async (
  input,
  { threshold },
  context,
) => {
  const probabilities = await predict(input, 'disorder', context);
  const value = annotate(input, 'disorder', (index) => {
    const disorder = Array.from(probabilities[index], rounded);
    const mask = toMask(disorder, threshold);
    return { tracks: { disorder, mask }, properties: { fraction: countShare(mask, 'X') } };
  });
  return toResult(value, 'Patina’s disorder (convolutional network)');
};
