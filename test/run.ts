import { readFileSync } from 'node:fs';
import { readInput } from '../src/core/formats/read';
import { checkMacro } from '../src/core/macro/check';
import { runPlan } from '../src/runtime/plan';
import type { Resources, Work } from '../src/core/model/context';
import type { Data } from '../src/core/model/data';
import { describeFailure } from '../src/core/model/errors';
import type { Output } from '../src/core/model/output';
import { inlinePool } from '../src/core/model/pool';
import { nodeResources } from '../src/node/resources';
import { execute } from '../src/core/tools/execute';
import { renderStage } from '../src/core/tools/render';

export const GLOBINS = readFileSync('public/examples/globins45.fa', 'utf8');

/** Three records with metadata that a number would change. The first two have the same name. */
export const SAMPLES = `id,sequence,ph,plate
same,MKTAYIAKQRQISFVKSHFSRQLEERLGLIEVQ,3.10,007
same,MKTAYIAKQRISFVKSHFSRQLEERLGLIEVQ,7,1e5
other,MKTAYIAKQRQISWVKSHFSRQLEERLGLIEVQ,,2
`;

export const work: Work = { pool: inlinePool, progress: () => {} };

interface Setting {
  /** What `I2`, `O7` or a file name stands for. */
  sources?: Record<string, string | Data>;
  resources?: Partial<Resources>;
}

const readParts = (input: string | Data) =>
  typeof input === 'string' ? readInput(input).parts : [input];

/** Runs a macro on this thread. Gives its last output, with every step's and the printed text. */
export async function run(macro: string, input: string | Data, setting: Setting = {}) {
  const { plan, faults } = checkMacro(macro);
  if (faults.length) throw new Error(faults[0].message);
  const base = nodeResources();
  const resources: Resources = {
    ...base,
    load: async (name, warn) =>
      setting.sources?.[name] ? readParts(setting.sources[name]) : base.load(name, warn),
    ...setting.resources,
  };
  const parts = readParts(input);
  const outcomes = await runPlan<Output>(plan, (step, inputs) => {
    const given = inputs.length ? { outputs: inputs.map(({ value }) => value) } : { parts };
    return execute(step, given, { ...work, resources });
  });
  const steps = outcomes.map((outcome) => {
    if ('value' in outcome) return outcome.value;
    if ('skipped' in outcome) throw new Error('A step was skipped.');
    throw new Error(outcome.failure.stack ?? describeFailure(outcome.failure));
  });
  const last = plan.last.map((index) => steps[index]);
  const text = (await renderStage(last, () => {})).map((file) => file.text).join('');
  return { ...steps[steps.length - 1], steps, text };
}
