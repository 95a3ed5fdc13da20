import { eachResidue, rounded } from '../../methods/predict/probability';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { annotate, predictWithHomologues, countShare, type Proteins } from '../prediction';

export async function runAccess(
  input: Proteins,
  { single }: { single: boolean },
  context: RunContext,
): Promise<ToolResult> {
  const width = 2;
  const { values, source } = await predictWithHomologues(
    input,
    { model: 'access', width, single },
    context,
  );
  const value = annotate(input, 'access', (index) => {
    const buried = eachResidue(values[index], width, (own) => own[1]);
    const burial = buried.map((chance) => (chance > 0.5 ? 'B' : 'E')).join('');
    const rsa = eachResidue(values[index], width, (own) => rounded(own[0]));
    const confidence = buried.map((chance) => rounded(Math.max(chance, 1 - chance)));
    return {
      tracks: { rsa, burial, confidence },
      properties: { buriedFraction: countShare(burial, 'B') },
    };
  });
  return {
    value,
    naturalFormat: 'selex',
    method: `Patina’s access (residual convolutional network), ${source}`,
  };
}
