import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plan } from '../core/macro/check';
import { commandLine } from '../core/macro/commandLine';
import { describeGiven, describeMethods, printMethods } from '../history/methodsText';
import type { StepOutcome } from '../core/macro/run';
import type { Data } from '../core/model/data';
import type { Output } from '../core/model/output';

interface FinishedRun {
  macro: string;
  files: readonly string[];
  parts: readonly Data[];
  plan: Plan;
  outcomes: readonly StepOutcome<Output>[];
}

/** Writes `methods.txt`: the paragraph for the steps that finished, and the command. */
export async function writeMethods(folder: string, run: FinishedRun): Promise<void> {
  const { macro, files, parts, plan, outcomes } = run;
  // Not in capitals, so that no option's value is taken for one of these labels.
  const toLabel = (index: number): string => `step ${index}`;
  const steps = outcomes.flatMap((outcome, index) => {
    const { inputs } = plan.steps[index];
    const taken = inputs.length ? inputs.map(toLabel) : ['input'];
    return 'value' in outcome ? { ...outcome.value, label: toLabel(index), inputs: taken } : [];
  });
  if (!steps.length) return;
  const given = [{ label: 'input', summary: describeGiven(parts) }];
  const methods = printMethods(describeMethods({ given, steps }));
  await writeFile(join(folder, 'methods.txt'), `${methods}\n${commandLine(macro, files)}\n`);
}
