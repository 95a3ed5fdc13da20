import { useState, type ReactNode } from 'react';
import { nameFault } from '../../core/macro/assist';
import { checkMacro } from '../../core/macro/check';
import type { NamedMacro } from '../../core/macro/standard';
import { saveMacro } from '../../history/macros';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { MacroText } from '../editor/MacroText';
import { announceChange } from '../state/changes';
import { useSavedMacros } from '../state/history';
import { tell, tellFailure } from '../state/toasts';

async function save(macro: NamedMacro): Promise<void> {
  await saveMacro(macro);
  announceChange('macros');
  tell(`Saved. Any macro can now call ${macro.name}.`);
}

export function SaveDialog({ text, onClose }: { text: string; onClose: () => void }): ReactNode {
  const saved = useSavedMacros();
  const [name, setName] = useState('');
  const [title, setTitle] = useState('');
  const replaced = saved.find((other) => other.name.toLowerCase() === name.toLowerCase());
  const macro = { name, text, title: title.trim() || replaced?.title };
  // Checked as it will be called, which also finds a macro that would call itself.
  const fault = name
    ? (nameFault(name) ?? checkMacro(name, { saved: [macro, ...saved] }).faults[0]?.message)
    : undefined;
  return (
    <Dialog title="Save the macro" onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          save(macro).catch(tellFailure);
          onClose();
        }}
      >
        <MacroText text={text} />
        <label className="captioned">
          Name
          <input
            className="field"
            data-autofocus
            spellCheck={false}
            aria-invalid={!!fault}
            value={name}
            onChange={({ target }) => setName(target.value.trim())}
          />
        </label>
        <label className="captioned">
          What it is for (optional)
          <input
            className="field"
            value={title}
            onChange={({ target }) => setTitle(target.value)}
          />
        </label>
        {fault && <Notice tone="error">{fault}</Notice>}
        {replaced && !fault && (
          <Notice tone="warning">
            This replaces {replaced.name}: <MacroText text={replaced.text} />
          </Notice>
        )}
        <div className="toolbar">
          <span className="spacer" />
          <Button type="submit" variant="primary" disabled={!name || !!fault}>
            {replaced ? 'Replace' : 'Save'}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
