import { useEffectEvent, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Setting } from '../../core/macro/assist';
import type { Fault } from '../../core/macro/syntax';
import { useLibraryNames } from '../libraries/useLibraryNames';
import { useTheme } from '../state/theme';
import { MacroText } from './MacroText';
import type * as Monaco from './monaco';

interface MacroEditorProps {
  text: string;
  faults: readonly Fault[];
  setting: Setting;
  onChange: (text: string) => void;
}

/** A pointer that rests this long wants help on a word; one that passes is on its way to Run. */
const REST_MS = 500;

/**
 * A plain, coloured field until the user turns to it; then Monaco loads and takes over. Where
 * Monaco does not load, and on touch screens, which it does not support, the plain field stays.
 */
export function MacroEditor({ text, faults, setting, onChange }: MacroEditorProps): ReactNode {
  const theme = useTheme();
  const [monaco, setMonaco] = useState<typeof Monaco>();
  const host = useRef<HTMLDivElement>(null);
  const plain = useRef<HTMLTextAreaElement>(null);
  const editor = useRef<Monaco.MonacoEditor>(undefined);
  const resting = useRef<number>(undefined);

  const load = (): void => {
    if (!matchMedia('(pointer: coarse)').matches)
      import('./monaco').then(setMonaco, () => undefined);
  };
  // At once, or a later keystroke could be overwritten by the rendering of this one.
  const changed = useEffectEvent((typed: string) => flushSync(() => onChange(typed)));

  useLayoutEffect(() => {
    const field = plain.current;
    if (!monaco || !host.current || !field) return;
    const created = monaco.createEditor(host.current, field.value, changed);
    if (document.activeElement === field) {
      created.focus({ from: field.selectionStart, to: field.selectionEnd });
    }
    // Only now, since a hidden field has no focus to hand over.
    field.hidden = true;
    editor.current = created;
    return () => created.dispose();
  }, [monaco]);

  // Only Monaco completes, and listing the libraries starts a worker.
  const libraries = useLibraryNames(!!monaco).map((label) => ({ label, summary: 'library' }));
  const sources = [...libraries, ...(setting.sources ?? [])];
  useLayoutEffect(() =>
    editor.current?.update({ text, faults, setting: { ...setting, sources }, theme }),
  );

  return (
    <div
      className="macro-editor"
      data-faulty={faults.length > 0}
      onPointerEnter={() => (resting.current = window.setTimeout(load, REST_MS))}
      onPointerLeave={() => clearTimeout(resting.current)}
      onClick={(event) => {
        if (event.target === event.currentTarget)
          editor.current?.focus({ from: text.length, to: text.length });
      }}
    >
      <div ref={host} hidden={!monaco} />
      <div aria-hidden hidden={!!monaco}>
        <MacroText text={`${text}\n`} faults={faults} />
      </div>
      <textarea
        ref={plain}
        aria-label={monaco ? undefined : 'Macro'}
        placeholder="align | bionj | treeview"
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        value={text}
        onChange={(event) => onChange(event.target.value)}
        onFocus={load}
      />
    </div>
  );
}
