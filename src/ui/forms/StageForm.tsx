import type { ReactNode } from 'react';
import { toolsFitting } from '../../core/macro/assist';
import { toggleCall } from '../../core/macro/edit';
import type { NamedMacro } from '../../core/macro/standard';
import type { CallSyntax } from '../../core/macro/syntax';
import type { Kind } from '../../core/model/data';
import { findTool } from '../../core/tools/registry';
import { Checkbox } from '../controls/Checkbox';
import { MacroText } from '../editor/MacroText';
import { toHref } from '../state/route';
import { CallForm } from './CallForm';

interface StageFormProps {
  text: string;
  stage: CallSyntax[];
  /** What the stage is given. */
  kind?: Kind;
  macros: readonly NamedMacro[];
  onChange: (text: string) => void;
}

/** The options of a stage's calls, and the tools that could run beside them. */
export function StageForm({ text, stage, kind, macros, onChange }: StageFormProps): ReactNode {
  const tools = stage.map((call) => findTool(call.tool.text));
  const groups = tools.map((tool) => tool?.group).filter(Boolean);
  const alike = toolsFitting(kind).filter(
    (tool) => tool !== tools[0] && (groups.includes(tool.group) || tools.includes(tool)),
  );
  return (
    <div className="stage-form sunken stack">
      {stage.map((call, index) => {
        const tool = tools[index];
        const macro = macros.find(
          ({ name }) => name.toLowerCase() === call.tool.text.toLowerCase(),
        );
        if (macro || !tool) return <MacroText key={index} text={macro?.text ?? call.tool.text} />;
        return (
          <fieldset key={`${index} ${tool.name}`}>
            <legend>
              <strong>{tool.name}</strong> <span className="muted">{tool.summary} ·</span>{' '}
              <a href={toHref('help', { tool: tool.name })}>Help</a>
            </legend>
            <CallForm tool={tool} text={text} call={call} onChange={onChange} />
          </fieldset>
        );
      })}
      {alike.length > 0 && (
        <fieldset>
          <legend>At the same time, on the same input</legend>
          <div className="toolbar parallel-tools">
            {alike.map((tool) => (
              <Checkbox
                label={tool.name}
                key={tool.name}
                checked={tools.includes(tool)}
                onChange={() => onChange(toggleCall(text, stage, tool.name))}
              />
            ))}
          </div>
        </fieldset>
      )}
    </div>
  );
}
