import { describeGiven, describeMethods } from './methodsText';
import type { FinishedStep, GivenData, Methods } from './methodsText';
import type { Output } from '../core/model/output';
import { labelNumber, labelsUsedBy, SELECTION } from './records';
import { finishedHistory, labelsNamedIn, namesIn, referringParts } from './references';
import { readValue } from './values';

/** Covers all that these outputs rest on: through inputs, options, selections and names. */
export async function composeMethods(labels: readonly string[]): Promise<Methods> {
  const history = await finishedHistory();
  const given: GivenData[] = [];
  const steps: FinishedStep[] = [];
  const wanted = new Set(labels);
  for (const label of wanted) {
    const row = history.rows.find((each) => each.label === label);
    const input = history.inputs.find((each) => each.label === label);
    if (row) {
      const { provenance, notes } = (await readValue(label)) as Output;
      steps.push({ label, inputs: row.inputs, provenance, notes });
      for (const used of labelsUsedBy(row)) wanted.add(used);
    } else if (input) {
      const pickedFrom = SELECTION.exec(input.origin)?.[0];
      const names = await labelsNamedIn(input, history);
      const parts = names.length ? [] : await referringParts(input);
      const summary = namesIn(parts).length ? describeGiven(parts) : input.summary;
      given.push({ label, summary, pickedFrom, names });
      for (const used of pickedFrom ? [pickedFrom] : names) wanted.add(used);
    }
  }
  steps.sort((a, b) => labelNumber(a.label) - labelNumber(b.label));
  return describeMethods({ given, steps });
}
