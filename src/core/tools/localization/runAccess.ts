import { eachResidue, rounded } from '../../methods/predict/probability';
import { annotate, predictWithHomologues, countShare, type Proteins } from '../prediction';
import type { Run } from '../tool';

export const runAccess: Run<Proteins, { single: boolean }> = async (input, { single }, context) => {
  const settings = { model: 'access', width: 2, single } as const;
  const { values, source } = await predictWithHomologues(input, settings, context);
  const method = `Patina’s access (residual convolutional network), ${source}`;
  return annotate(input, 'access', method, (index) => {
    const buried = eachResidue(values[index], settings.width, (own) => own[1]);
    const burial = buried.map((p) => (p > 0.5 ? 'B' : 'E')).join('');
    const rsa = eachResidue(values[index], settings.width, (own) => rounded(own[0]));
    const confidence = buried.map((p) => rounded(Math.max(p, 1 - p)));
    const properties = { buriedFraction: countShare(burial, 'B') };
    return { tracks: { rsa, burial, confidence }, properties };
  });
};
