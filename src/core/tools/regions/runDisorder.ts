import { predictAll } from '../../methods/predict/predict';
import { rounded } from '../../methods/predict/probability';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { annotate, toMask, proteinCodes, countShare, type Proteins } from '../prediction';

export async function runDisorder(
  input: Proteins,
  { threshold }: { threshold: number },
  context: RunContext,
): Promise<ToolResult> {
  const chances = await predictAll(context, 'disorder', proteinCodes(input, context.warn));
  const value = annotate(input, 'disorder', (index) => {
    const disorder = Array.from(chances[index], rounded);
    const mask = toMask(disorder, threshold);
    return { tracks: { disorder, mask }, properties: { fraction: countShare(mask, 'X') } };
  });
  return { value, naturalFormat: 'selex', method: 'Patina’s disorder (convolutional network)' };
}
