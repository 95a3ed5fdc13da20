import type { ReactNode } from 'react';
import { describeKinds, describeOption } from '../../core/tools/describe';
import type { Tool } from '../../core/tools/tool';
import { Button } from '../controls/Button';
import { MacroText } from '../editor/MacroText';
import { goTo } from '../state/route';
import { EXAMPLE } from '../state/example';
import { replaceEditors, startWithTool } from '../state/workbench';

export function ToolHelp({ tool }: { tool: Tool }): ReactNode {
  const options = Object.entries(tool.options);
  function openForm(): void {
    startWithTool(tool.name);
    goTo('input');
  }
  function loadExample(): void {
    const draft = { text: tool.exampleInput ?? EXAMPLE.text, attachments: [] };
    replaceEditors({ macro: tool.example, draft }, 'The example has filled the editors.');
    goTo('input');
  }
  return (
    <>
      <div className="toolbar">
        <h1 className="spacer">{tool.name}</h1>
        <Button variant="primary" onClick={openForm}>
          Open its form
        </Button>
      </div>
      <p className="lead">{tool.summary}</p>
      <p>{tool.description}</p>
      <p>
        {describeKinds(tool)}
        {tool.aliases &&
          ` Also selected by ${tool.aliases.join(', ')}; the result names the method that ran.`}
      </p>
      <h2>Example</h2>
      <div className="toolbar specimen">
        <span className="spacer">
          <MacroText text={tool.example} />
        </span>
        <Button onClick={loadExample}>Load with its input</Button>
      </div>
      {options.length > 0 && (
        <>
          <h2>Options</h2>
          <dl className="facts">
            {options.map(([name, spec]) => (
              <div key={name}>
                <dt>
                  <code className="macro-option">
                    {[name, ...(spec.aliases ?? [])].map((each) => `-${each}`).join(', ')}
                  </code>
                </dt>
                <dd>
                  <strong>{spec.label}.</strong> {describeOption(spec)}
                </dd>
              </div>
            ))}
          </dl>
        </>
      )}
      {!!tool.citations?.length && <h2>References</h2>}
      {tool.citations?.map((citation) => (
        <p key={citation}>{citation}</p>
      ))}
    </>
  );
}
