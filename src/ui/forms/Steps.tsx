import { SlidersHorizontal, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { kindBefore, type Setting } from '../../core/macro/assist';
import { withoutStage, withStage } from '../../core/macro/edit';
import { STANDARD_MACROS, type NamedMacro } from '../../core/macro/standard';
import { parseMacro, type CallSyntax } from '../../core/macro/syntax';
import type { Kind } from '../../core/model/data';
import { findTool } from '../../core/tools/registry';
import { Button } from '../controls/Button';
import { setMacro, unfoldStage, useWorkbench } from '../state/workbench';
import { choicesFor } from './choices';
import { StageForm } from './StageForm';

/** A menu for each of hundreds of stages would make typing slow. */
const MOST_STAGES = 30;

interface StageMenuProps {
  index: number;
  /** Absent for the menu that appends a stage. */
  stage?: CallSyntax[];
  kind?: Kind;
  saved: readonly NamedMacro[];
  onChoose: (name: string) => void;
}

function StageMenu({ index, stage, kind, saved, onChoose }: StageMenuProps): ReactNode {
  const groups = useMemo(() => choicesFor(kind, saved), [kind, saved]);
  const names = stage?.map(({ tool }) => findTool(tool.text)?.name ?? tool.text);
  const value = names?.join(', ') ?? '';
  const listed = groups.some(({ choices }) => choices.some(({ name }) => name === value));
  const invitation = index ? 'Send the output to…' : 'Choose a tool…';
  return (
    <select
      className={stage ? 'field' : 'field vacant'}
      aria-label={`Step ${index + 1}`}
      value={value}
      onChange={({ target }) => onChoose(target.value)}
    >
      {!listed && <option value={value}>{value || invitation}</option>}
      {groups.map(({ title, choices }) => (
        <optgroup key={title} label={title}>
          {choices.map(({ name, summary }) => (
            <option key={name} value={name}>
              {name} · {summary}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

/** The macro as a chain of redirection menus, each with the form of its tools. */
export function Steps({ setting }: { setting: Setting & { saved: NamedMacro[] } }): ReactNode {
  const text = useWorkbench((state) => state.macro);
  const unfolded = useWorkbench((state) => state.unfolded);
  const { stages } = parseMacro(text);
  if (stages.length > MOST_STAGES) return null;
  return (
    <ol className="steps">
      {[...stages, undefined].map((stage, index) => {
        const kind = kindBefore(text, index, setting);
        const open = stage && index === unfolded;
        return (
          <li key={index}>
            <StageMenu
              index={index}
              stage={stage}
              kind={kind}
              saved={setting.saved}
              onChoose={(name) => {
                setMacro(withStage(text, index, name));
                unfoldStage(Object.keys(findTool(name)?.options ?? {}).length ? index : undefined);
              }}
            />
            {stage && (
              <>
                <Button
                  variant="quiet"
                  icon={SlidersHorizontal}
                  title={`Options of step ${index + 1}`}
                  aria-expanded={open}
                  onClick={() => unfoldStage(open ? undefined : index)}
                />
                <Button
                  variant="quiet"
                  icon={X}
                  title={`Remove step ${index + 1}`}
                  onClick={() => {
                    setMacro(withoutStage(text, index));
                    unfoldStage(undefined);
                  }}
                />
              </>
            )}
            {open && (
              <StageForm
                text={text}
                stage={stage}
                kind={kind}
                macros={[...setting.saved, ...STANDARD_MACROS]}
                onChange={setMacro}
              />
            )}
          </li>
        );
      })}
    </ol>
  );
}
