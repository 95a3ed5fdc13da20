import { useState, type ReactNode } from 'react';
import { nameFault } from '../../core/macro/assist';
import { checkMacro } from '../../core/macro/check';
import { saveMacro } from '../../history/macros';
import { TextField } from '../controls/TextField';
import { Dialog } from '../controls/Dialog';
import { Notice } from '../controls/Notice';
import { MacroText } from '../editor/MacroText';
import { announceChange } from '../state/changes';
import { useSavedMacros } from '../state/history';
import { tell, tellFailure } from '../state/toasts';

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
  async function save(): Promise<void> {
    onClose();
    await saveMacro(macro);
    announceChange('macros');
    tell(`The macro is saved. Any macro can now call ${name}.`);
  }
  return (
    <Dialog
      title="Save the macro"
      submit={{ children: replaced ? 'Replace' : 'Save', disabled: !name || !!fault }}
      onSubmit={() => void save().catch(tellFailure)}
      onClose={onClose}
    >
      <MacroText text={text} />
      <TextField
        label="Name"
        data-autofocus
        aria-invalid={!!fault}
        value={name}
        onChange={(typed) => setName(typed.trim())}
      />
      <TextField label="What it is for (optional)" spellCheck value={title} onChange={setTitle} />
      {fault && <Notice tone="error">{fault}</Notice>}
      {replaced && !fault && (
        <Notice tone="warning">
          This replaces {replaced.name}: <MacroText text={replaced.text} />
        </Notice>
      )}
    </Dialog>
  );
}
