import { findCoils, type CoilSettings } from '../../methods/predict/coils';
import { rounded } from '../../methods/predict/probability';
import type { RunContext } from '../../model/context';
import type { ToolResult } from '../../model/output';
import { encode } from '../../model/residues';
import { byRecord } from '../../model/scatter';
import { annotate, toMask, countShare, warnAbout, type Proteins } from '../prediction';

interface Options {
  window: '14' | '21' | '28';
  weighted: boolean;
  threshold: number;
}

export async function runCoils(
  input: Proteins,
  options: Options,
  context: RunContext,
): Promise<ToolResult> {
  const { weighted, threshold } = options;
  const window = Number(options.window) as CoilSettings['window'];
  const fault = `No coiled coil can be found in fewer residues than the window of ${window}`;
  warnAbout(input.sequences, ({ residues }) => residues.length < window, fault, context.warn);
  const coils = await byRecord(context, 'ncoils', input.sequences.length, () =>
    input.sequences.map(({ residues }, index) => {
      context.progress(index / input.sequences.length);
      return findCoils(encode(residues), { window, weighted });
    }),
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
  return {
    value,
    naturalFormat: 'selex',
    method: `Lupas’ method (MTIDK, window ${window}${weighted ? ', core weighted' : ''})`,
  };
}
