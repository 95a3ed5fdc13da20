import { checkMacro, type Plan, type Step } from '../../core/macro/check';
import type { Data, Kind } from '../../core/model/data';
import { InputError } from '../../core/model/errors';
import { readMacros } from '../../history/macros';
import type { NewRow } from '../../history/lineage';
import { addRun } from '../../history/rows';
import { openResult, replaceInput } from '../state/workbench';
import type { History } from '../../history/records';
import { announceChange, queryClient } from '../state/changes';
import { askToPersist } from '../storage/keeping';
import { inBackground } from './background';
import { runRows } from './runner';
import { thisTab } from './tabs';
import { tell, tellFailure } from '../state/toasts';

/** Adds rows to the history, opens the last, and leaves them running. */
export async function startRows(calls: readonly NewRow[], macro?: string): Promise<void> {
  void askToPersist();
  const rows = await addRun(calls, { owner: await thisTab(), macro });
  // Ahead of the next read, so that the row which opens is there.
  queryClient.setQueryData<History>(
    ['history'],
    (old) =>
      old && {
        ...old,
        rows: [...rows.toReversed(), ...old.rows.filter((row) => row.run !== rows[0].run)],
      },
  );
  runRows(rows).catch(tellFailure);
  openResult(rows[rows.length - 1].label);
}

/** The steps that get the macro's input. */
export function firstSteps({ steps }: Plan): Step[] {
  return steps.filter((step) => !step.inputs.length);
}

export function startPlan({ steps }: Plan, sources: string[], macro: string): Promise<void> {
  return startRows(
    steps.map((call) => ({ call, inputs: call.inputs.length ? call.inputs : sources })),
    macro,
  );
}

export async function planMacro(macro: string, input?: Kind): Promise<Plan> {
  const { plan, faults } = checkMacro(macro, { saved: await readMacros(), input });
  if (faults.length) throw new InputError(faults[0].message, '');
  return plan;
}

/** Makes what was picked in a viewer a new input, and puts its label in the editor. */
export async function loadSelection(data: Data, selectedIn: string): Promise<void> {
  const label = await inBackground('storeSelection', data, selectedIn);
  announceChange('history');
  const message = `The selection is now the input, as ${label}.`;
  if (!replaceInput(label, message)) tell(message);
}

export async function runOnSelection(data: Data, macro: string, selectedIn: string): Promise<void> {
  const plan = await planMacro(macro);
  await startPlan(plan, [await inBackground('storeSelection', data, selectedIn)], macro);
}
