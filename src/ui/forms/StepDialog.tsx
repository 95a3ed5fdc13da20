import { Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { checkMacro } from '../../core/macro/check';
import { parseMacro } from '../../core/macro/syntax';
import type { ToolCall } from '../../core/tools/execute';
import type { Tool } from '../../core/tools/tool';
import { Dialog } from '../controls/Dialog';
import { tellFailure } from '../state/toasts';
import { CallForm } from './CallForm';
import { Faults } from './Faults';

interface StepDialogProps {
  title: string;
  tool: Tool;
  /** The call to start from, as macro text. */
  initial: string;
  /** What running will do, where that needs saying. */
  remark?: string;
  onRun: (call: ToolCall) => Promise<void>;
  onClose: () => void;
}

/** One tool's form, for a step that starts from the history. */
export function StepDialog(props: StepDialogProps): ReactNode {
  const { title, tool, initial, remark, onRun, onClose } = props;
  const [text, setText] = useState(initial);
  const { plan, faults } = checkMacro(text);
  const [[call]] = parseMacro(text).stages;
  function start(): void {
    onRun(plan.steps[0]).catch(tellFailure);
    onClose();
  }
  return (
    <Dialog
      title={title}
      actions={<span className="muted small spacer">{remark}</span>}
      submit={{ children: 'Start', icon: Play, disabled: faults.length > 0 }}
      onSubmit={start}
      onClose={onClose}
    >
      <p className="muted">{tool.summary}</p>
      <CallForm tool={tool} text={text} call={call} onChange={setText} />
      <Faults text={text} faults={faults} onChange={setText} />
    </Dialog>
  );
}
