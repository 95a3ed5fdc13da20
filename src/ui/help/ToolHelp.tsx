import type { ReactNode } from 'react';
import { describeKinds, describeOption } from '../../core/tools/describe';
import type { Tool } from '../../core/tools/tool';
import { Button } from '../controls/Button';
import { Facts } from '../controls/Facts';
import { MacroText } from '../editor/MacroText';
import { goTo } from '../state/route';
import { loadExample, startWithTool } from '../state/workbench';

export function ToolHelp({ tool }: { tool: Tool }): ReactNode {
  const options = Object.entries(tool.options).map(([name, spec]): [ReactNode, ReactNode] => [
    <code className="macro-option">-{[name, ...(spec.aliases ?? [])].join(', -')}</code>,
    <>
      <strong>{spec.label}.</strong> {describeOption(spec)}
    </>,
  ]);
  function openForm(): void {
    startWithTool(tool.name);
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
          ` You can also call it ${tool.aliases.join(', ')}. The result always names the method that ran.`}
      </p>
      <h2>Example</h2>
      <div className="toolbar specimen">
        <span className="spacer">
          <MacroText text={tool.example} />
        </span>
        <Button onClick={() => loadExample(tool.example, tool.exampleInput)}>
          Load with its input
        </Button>
      </div>
      {options.length > 0 && (
        <>
          <h2>Options</h2>
          <Facts rows={options} />
        </>
      )}
      {!!tool.citations?.length && <h2>References</h2>}
      {tool.citations?.map((citation) => (
        <p key={citation}>{citation}</p>
      ))}
    </>
  );
}
