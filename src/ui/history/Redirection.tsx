import { CornerDownRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Kind } from '../../core/model/data';
import { list } from '../../core/model/words';
import { findTool } from '../../core/tools/registry';
import type { Tool } from '../../core/tools/tool';
import type { ButtonProps } from '../controls/Button';
import { Menu, type MenuItem } from '../controls/Menu';
import { choicesFor } from '../forms/choices';
import { StepDialog } from '../forms/StepDialog';
import { planMacro, startPlan, startRows } from '../runner/actions';
import { useSavedMacros } from '../state/history';
import { goTo } from '../state/route';
import { tellFailure } from '../state/toasts';
import { replaceInput } from '../state/workbench';

interface RedirectionProps extends ButtonProps {
  /** One input or output, or several outputs to be merged. */
  sources: string[];
  kind?: Kind;
}

/** Sends something in the history on to a tool that fits it, by way of the tool's form. */
export function Redirection({ sources, kind, ...button }: RedirectionProps): ReactNode {
  const saved = useSavedMacros();
  const [tool, setTool] = useState<Tool>();

  function choose(name: string): void {
    const chosen = findTool(name);
    if (chosen && Object.keys(chosen.options).length) setTool(chosen);
    else
      planMacro(name)
        .then((plan) => startPlan(plan, sources, name))
        .catch(tellFailure);
  }

  function toEditor(): void {
    replaceInput(sources.join('\n'), `The input is now ${list(sources)}.`);
    goTo('input');
  }

  const items = (): MenuItem[] => [
    { title: 'The input editor', detail: 'To run a macro on it', onSelect: toEditor },
    ...choicesFor(kind, saved).flatMap(({ title: group, choices }) =>
      choices.map(({ name, summary }) => ({
        group,
        title: name,
        detail: summary,
        onSelect: () => choose(name),
      })),
    ),
  ];
  return (
    <>
      <Menu
        icon={CornerDownRight}
        aria-label={`Send ${list(sources)} to…`}
        items={items}
        {...button}
      >
        Send to…
      </Menu>
      {tool && (
        <StepDialog
          title={`Send ${list(sources)} to ${tool.name}`}
          tool={tool}
          initial={tool.name}
          onRun={(call) => startRows([{ call, inputs: sources }])}
          onClose={() => setTool(undefined)}
        />
      )}
    </>
  );
}
