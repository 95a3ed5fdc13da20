import type { ReactNode } from 'react';
import type { Kind } from '../../core/model/data';
import { MacroFinder } from '../forms/MacroFinder';
import { ToolTable } from '../forms/ToolTable';
import { startWithMacro, startWithTool } from '../state/workbench';

/** Starts a new macro, from a proposal or from one tool. */
export function ToolChooser({ kind, onDone }: { kind?: Kind; onDone?: () => void }): ReactNode {
  const choose = (start: (text: string) => void) => (text: string) => {
    start(text);
    onDone?.();
  };
  return (
    <>
      <MacroFinder input={kind} onChoose={choose(startWithMacro)} />
      <ToolTable onChoose={choose(startWithTool)} />
    </>
  );
}
