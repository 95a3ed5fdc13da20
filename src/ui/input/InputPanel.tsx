import { Check, Eraser, FilePlus2, FolderOpen, FolderUp, History } from 'lucide-react';
import { useRef, type ClipboardEvent, type ReactNode } from 'react';
import { describeFailure, toFailure } from '../../core/model/errors';
import { list } from '../../core/model/words';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { Menu } from '../controls/Menu';
import { Notice, Warnings } from '../controls/Notice';
import { useSources } from '../state/sources';
import { EXAMPLE } from '../state/example';
import { replaceInput, setDraft, useWorkbench } from '../state/workbench';
import { Attachments } from './Attachments';
import { addFiles, MOST_EDITOR_BYTES, openFiles, openFolder } from './files';
import { useFileDrop } from './fileDrop';
import type { InputState } from './useInspection';

const PASTED = 'pasted text';

function selectLine(field: HTMLTextAreaElement, line: number): void {
  const lines = field.value.split('\n', line);
  const to = lines.join('\n').length;
  field.focus();
  field.setSelectionRange(to - (lines.at(-1)?.length ?? 0), to);
  field.scrollTop = (line - 3) * parseFloat(getComputedStyle(field).lineHeight);
}

function onPaste(event: ClipboardEvent<HTMLTextAreaElement>): void {
  const pasted = event.clipboardData.getData('text/plain');
  if (pasted.length <= MOST_EDITOR_BYTES) return;
  event.preventDefault();
  const { value, selectionStart, selectionEnd } = event.currentTarget;
  setDraft({ text: value.slice(0, selectionStart) + value.slice(selectionEnd) });
  addFiles([new File([pasted], PASTED)]);
}

function onType(text: string): void {
  // Somewhat over the limit, so that an opened file does not vanish at the first keystroke.
  if (text.length <= 2 * MOST_EDITOR_BYTES) return setDraft({ text });
  setDraft({ text: '' });
  addFiles([new File([text], PASTED)]);
}

function Found({ empty, found, error }: InputState): ReactNode {
  if (error) return null;
  if (empty) return <span className="muted">The input is empty. Reuse has an example.</span>;
  if (!found) return <span className="muted">Reading…</span>;
  return (
    <>
      <Check aria-hidden />
      <span>
        {found.kind === 'names' ? found.summary : `${list(found.formats)} · ${found.summary}`}
      </span>
    </>
  );
}

export function InputPanel({ state }: { state: InputState }): ReactNode {
  const { text, attachments } = useWorkbench((workbench) => workbench.draft);
  const field = useRef<HTMLTextAreaElement>(null);
  const sources = useSources();
  const dropping = useFileDrop((drop) => drop.held);
  const failure = state.error && toFailure(state.error);
  const line = failure?.source ? undefined : failure?.line;
  // Within an archive, the source goes on to name the member.
  const others = attachments.filter(
    ({ file }) => !`${failure?.source}, `.startsWith(`${file.name}, `),
  );
  const remedy = line ? (
    <Button onClick={() => field.current && selectLine(field.current, line)}>Show</Button>
  ) : (
    others.length < attachments.length && (
      <Button onClick={() => setDraft({ attachments: others })}>Remove it</Button>
    )
  );
  return (
    <section className="card stack input-panel" data-dropping={dropping}>
      <div className="toolbar panel-head">
        <h2 className="spacer">Input</h2>
        <FileButton
          variant="quiet"
          icon={FolderOpen}
          multiple
          onFiles={(files) => void openFiles(files)}
        >
          Open
        </FileButton>
        <Menu
          variant="quiet"
          icon={History}
          items={[
            {
              title: 'The example',
              detail: '45 globins',
              onSelect: () => replaceInput(EXAMPLE.text, 'The example is now the input.'),
            },
            ...sources.map(({ label, summary }) => ({
              title: label,
              detail: summary,
              group: 'Earlier inputs and outputs',
              onSelect: () => replaceInput(label, `${label} is now the input.`),
            })),
          ]}
        >
          Reuse
        </Menu>
        <FileButton
          variant="quiet"
          icon={FilePlus2}
          title="Add more files"
          multiple
          onFiles={addFiles}
        />
        <FileButton
          variant="quiet"
          icon={FolderUp}
          title="Open a folder"
          folder
          onFiles={(files) => void openFolder(files)}
        />
        <Button
          variant="quiet"
          icon={Eraser}
          title="Clear"
          onClick={() => {
            replaceInput('', 'The input is cleared.');
            field.current?.focus();
          }}
        />
      </div>
      <textarea
        ref={field}
        className="field"
        aria-label="Input"
        aria-invalid={!!failure && !failure.source}
        aria-describedby="input-found"
        placeholder={
          attachments.length
            ? 'Anything typed here is read with the files.'
            : 'Paste sequences, an alignment or a tree,\nname entries (EGF_HUMAN, O7),\nor drop files anywhere on the page.'
        }
        rows={attachments.length && !text ? 2 : 8}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        value={text}
        onChange={(event) => onType(event.target.value)}
        onPaste={onPaste}
      />
      <Attachments />
      <p id="input-found" className="found" role="status">
        <Found {...state} />
      </p>
      {failure && (
        <Notice tone="error" actions={remedy}>
          {describeFailure(failure)}
        </Notice>
      )}
      <Warnings warnings={state.found?.warnings ?? []} />
    </section>
  );
}
