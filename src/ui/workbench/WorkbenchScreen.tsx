import './workbench.css';
import { memo, type ReactNode } from 'react';
import type { Kind } from '../../core/model/data';
import { HistoryPanel } from '../history/HistoryPanel';
import { InputPanel } from '../input/InputPanel';
import { useInspection } from '../input/useInspection';
import { useServers } from '../remote/useServers';
import { ResultPanel } from '../result/ResultPanel';
import { toHref } from '../state/route';
import { EXAMPLE } from '../state/example';
import { useWorkbench } from '../state/workbench';
import { MacroPanel } from './MacroPanel';
import { ToolChooser } from './ToolChooser';

function Welcome({ kind }: { kind?: Kind }): ReactNode {
  const example = useWorkbench(
    ({ draft, macro }) => draft.text === EXAMPLE.text && macro === EXAMPLE.macro,
  );
  return (
    <div className="stack welcome">
      <h2>Protein analysis, wholly in this tab</h2>
      <p className="muted">
        Nothing is installed, queued or uploaded. Press <strong>Run</strong>
        {example
          ? ' to reduce 45 globins to a non-redundant set, align them and draw their tree. Or paste your own sequences, and pick a tool.'
          : ' to send the input through the macro, or pick a tool to start a new one.'}
      </p>
      <ToolChooser kind={kind} />
    </div>
  );
}

/** Memoised, since the screen around it is rendered at every keystroke in the input. */
const Results = memo(function Results({ kind }: { kind?: Kind }): ReactNode {
  // A server's tools come and go.
  useServers();
  return (
    <div className="column">
      <ResultPanel>
        <Welcome kind={kind} />
      </ResultPanel>
      <HistoryPanel />
    </div>
  );
});

export function WorkbenchScreen(): ReactNode {
  const input = useInspection();
  return (
    <div className="workbench">
      <h1 className="visually-hidden">Workbench</h1>
      <div className="column editors">
        <InputPanel state={input} />
        <MacroPanel input={input} />
      </div>
      <Results kind={input.found?.kind} />
    </div>
  );
}

/** The result and the history at the window's full width. */
export function OutputScreen(): ReactNode {
  return (
    <div className="column">
      <h1 className="visually-hidden">Output</h1>
      <ResultPanel>
        <p className="muted">
          Open a row of the history to see its result here, or{' '}
          <a href={toHref('input')}>run a macro</a>.
        </p>
      </ResultPanel>
      <HistoryPanel />
    </div>
  );
}
