import { failureInPage } from '../../browser/notLoaded';
import type { Draft } from '../../browser/tasks/input';
import { describeFailure } from '../../core/model/errors';
import { findNode } from '../../history/nodes';
import { needsNoInput } from '../../core/tools/execute';
import { filesRestored } from '../input/keptFiles';
import { firstSteps, planMacro, startPlan } from '../runner/actions';
import { inBackground } from '../runner/background';
import { closeTopic, tell } from '../state/toasts';
import { useWorkbench } from '../state/workbench';

/** An input that was not edited since it last ran keeps its label, and is stored once. */
const labels = new WeakMap<Draft, string>();

/** The macro is checked against the input before anything is stored. */
async function start(): Promise<void> {
  await filesRestored();
  const { draft, macro } = useWorkbench.getState();
  const unchecked = await planMacro(macro);
  if (firstSteps(unchecked).every(needsNoInput))
    return startPlan(unchecked, [await inBackground('storeNothing')], macro);
  const { kind } = await inBackground('inspectDraft', draft);
  const plan = await planMacro(macro, kind);
  const known = labels.get(draft);
  const node = known && (await findNode(known));
  const label = node && !node.deleted ? known : await inBackground('storeDraft', draft);
  labels.set(draft, label);
  await startPlan(plan, [label], macro);
}

const REFUSAL = 'refusal';

useWorkbench.subscribe(() => closeTopic(REFUSAL));

/** Runs what the editors hold, or says why not until they change. */
export function runDraft(): Promise<void> {
  return start().catch((error: unknown) =>
    tell(`Nothing was run. ${describeFailure(failureInPage(error))}`, {
      tone: 'error',
      topic: REFUSAL,
    }),
  );
}
