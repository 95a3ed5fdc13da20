import type { ReactNode } from 'react';
import type { Inspection } from '../../browser/tasks/input';
import type { Plan } from '../../core/macro/check';
import { splice } from '../../core/macro/edit';
import { parseMacro } from '../../core/macro/syntax';
import { sumBy } from '../../core/model/collections';
import { list, roughly } from '../../core/model/words';
import { estimateSeconds } from '../../core/tools/execute';
import { findTool } from '../../core/tools/registry';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { firstSteps } from '../runner/actions';
import { ALL_THREADS } from '../runner/slots';
import { LONG_SECONDS } from '../state/progress';
import { setMacro } from '../state/workbench';

function translateFirst(text: string): void {
  const { from } = parseMacro(text).stages[0][0];
  setMacro(splice(text, { from, to: from }, 'translate | '));
}

interface ForecastProps {
  /** A faultless macro, and its plan. */
  text: string;
  plan: Plan;
  input: Inspection;
}

/** What the first stage will make of the input. What later ones get is not known before Run. */
export function Forecast({ text, plan, input }: ForecastProps): ReactNode {
  const { kind, size, nucleic } = input;
  const steps = firstSteps(plan);
  const tools = steps.map(({ tool }) => tool);
  const forProteins = tools.filter((tool) => !findTool(tool)?.acceptsDna);
  if (nucleic && forProteins.length) {
    return (
      <Notice
        tone="warning"
        actions={<Button onClick={() => translateFirst(text)}>Translate first</Button>}
      >
        The input is DNA or RNA, and {list(forProteins, 'and', 3)}{' '}
        {forProteins.length > 1 ? 'are' : 'is'} for proteins.
      </Notice>
    );
  }
  if (!kind || !size) return null;
  const seconds = sumBy(steps, (step) => estimateSeconds(step, kind, size)) / ALL_THREADS;
  if (seconds < LONG_SECONDS) return null;
  return (
    <Notice>
      On this input, {list(tools, 'and', 3)} may take {roughly(seconds)}.
    </Notice>
  );
}
