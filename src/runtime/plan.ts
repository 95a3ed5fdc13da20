import { attempt, type Outcome } from '../core/model/errors';
import type { Plan, Step } from '../core/macro/check';

/** A step is skipped when one that it needs has failed or was skipped. */
export type StepOutcome<Result> = Outcome<Result> | { skipped: true };

/**
 * Runs each step as soon as its inputs are there, so the calls of a stage run at once. A failed
 * step does not stop those that do not need it. A host chooses what a `Result` is: the output itself, or
 * the label under which it is stored. `inputs` is empty for a step that gets the macro's input.
 */
export function runPlan<Result>(
  plan: Plan,
  runStep: (step: Step, inputs: Result[], index: number) => Promise<Result>,
): Promise<StepOutcome<Result>[]> {
  const outcomes: Promise<StepOutcome<Result>>[] = [];
  const run = async (step: Step, index: number): Promise<StepOutcome<Result>> => {
    const needed = await Promise.all(step.inputs.map((input) => outcomes[input]));
    const inputs = needed.flatMap((outcome) => ('value' in outcome ? [outcome.value] : []));
    if (inputs.length < needed.length) return { skipped: true };
    return attempt(() => runStep(step, inputs, index));
  };
  plan.steps.forEach((step, index) => outcomes.push(run(step, index)));
  return Promise.all(outcomes);
}
