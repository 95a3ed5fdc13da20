import { findCoils, type CoilSettings } from '../../methods/predict/coils';
import { rounded } from '../../methods/predict/probability';
import {
  annotate,
  computeEach,
  toMask,
  countShare,
  warnAbout,
  toResult,
  type Proteins,
} from '../prediction';
import type { Run } from '../tool';

interface Options {
  window: '14' | '21' | '28';
  weighted: boolean;
  threshold: number;
}

export const runCoils: Run<Proteins, Options> = async (input, options, context) => {
  const { weighted, threshold } = options;
  const window = Number(options.window) as CoilSettings['window'];
  const fault = `These sequences are shorter than the window of ${window}, so no coiled coil can be found`;
  warnAbout(input.sequences, ({ residues }) => residues.length < window, fault, context.warn);
  const coils = await computeEach(input, 'ncoils', context, (codes) =>
    findCoils(codes, { window, weighted }),
  );
  const value = annotate(input, 'ncoils', (index) => {
    const { probabilities, heptad } = coils[index];
    const mask = toMask(probabilities, threshold);
    const register = heptad.replace(/./g, (place, i: number) => (mask[i] === 'X' ? place : '-'));
    return {
      tracks: { mask, heptad: register, probability: probabilities.map(rounded) },
      properties: { fraction: countShare(mask, 'X') },
    };
  });
  return toResult(
    value,
    `Lupas’ method (MTIDK, window ${window}${weighted ? ', core weighted' : ''})`,
  );
};
