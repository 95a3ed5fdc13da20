import { LayoutGrid, Link, Play, Save } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { checkMacro } from '../../core/macro/check';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { MacroEditor } from '../editor/MacroEditor';
import { Faults } from '../forms/Faults';
import { Steps } from '../forms/Steps';
import type { InputState } from '../input/useInspection';
import { ShareDialog } from '../links/ShareDialog';
import { CwlDialog } from '../macros/CwlDialog';
import { SaveDialog } from '../macros/SaveDialog';
import { useSavedMacros } from '../state/history';
import { useSources } from '../state/sources';
import { setMacro, useWorkbench } from '../state/workbench';
import { Forecast } from './Forecast';
import { runDraft } from './runDraft';
import { ToolChooser } from './ToolChooser';

const SHORTCUT = /Mac|iPad/.test(navigator.userAgent) ? '⌘ Enter' : 'Ctrl+Enter';

function RunButton(): ReactNode {
  const [starting, setStarting] = useState(false);
  function run(): void {
    if (starting) return;
    setStarting(true);
    void runDraft().finally(() => setStarting(false));
  }
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    if (event.repeat || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    event.stopPropagation();
    run();
  });
  useEffect(() => {
    // In the capture phase, ahead of the editor.
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener, true);
    return () => removeEventListener('keydown', listener, true);
  }, []);
  return (
    <Button
      className="run"
      variant="primary"
      icon={Play}
      aria-busy={starting}
      aria-keyshortcuts="Control+Enter"
      onClick={run}
    >
      Run
      <kbd aria-hidden data-keys={SHORTCUT} />
    </Button>
  );
}

export function MacroPanel({ input }: { input: InputState }): ReactNode {
  const text = useWorkbench((state) => state.macro);
  const [dialog, setDialog] = useState<'tools' | 'save' | 'share' | 'cwl'>();
  const setting = { saved: useSavedMacros(), sources: useSources(), input: input.found?.kind };
  const checked = text.trim() ? checkMacro(text, setting) : undefined;
  const faults = checked?.faults ?? [];
  const close = (): void => setDialog(undefined);
  return (
    <section className="card stack">
      <div className="toolbar panel-head">
        <h2 className="spacer">Macro</h2>
        <Button variant="quiet" icon={LayoutGrid} onClick={() => setDialog('tools')}>
          Tools
        </Button>
        <Button variant="quiet" icon={Save} onClick={() => setDialog('save')}>
          Save
        </Button>
        <Button variant="quiet" icon={Link} onClick={() => setDialog('share')}>
          Share
        </Button>
        <Button
          variant="quiet"
          aria-label="Export as a CWL workflow"
          title="Export as a CWL workflow, for a cluster"
          onClick={() => setDialog('cwl')}
        >
          CWL
        </Button>
      </div>
      <MacroEditor text={text} faults={faults} setting={setting} onChange={setMacro} />
      <Faults text={text} faults={faults} onChange={setMacro} />
      {checked && !faults.length && input.found && (
        <Forecast text={text} plan={checked.plan} input={input.found} />
      )}
      <Steps setting={setting} />
      <div className="run-bar">
        <RunButton />
      </div>
      {dialog === 'tools' && (
        <Dialog title="Start from a tool" wide onClose={close}>
          <ToolChooser kind={setting.input} onDone={close} />
        </Dialog>
      )}
      {dialog === 'save' && <SaveDialog text={text} onClose={close} />}
      {dialog === 'share' && <ShareDialog linked={input.found?.linked} onClose={close} />}
      {dialog === 'cwl' && <CwlDialog text={text} onClose={close} />}
    </section>
  );
}
