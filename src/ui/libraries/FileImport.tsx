import { FileUp } from 'lucide-react';
import { useState, type FormEvent, type ReactNode } from 'react';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { FileButton } from '../controls/FileButton';
import { ErrorNotice, Notice } from '../controls/Notice';
import { inBackground } from '../runner/background';
import { tellFailure } from '../state/toasts';
import { formatBytes } from '../../core/model/units';
import { checkedName } from '../../data/libraries/catalog';
import { startImport } from './imports';
import { TextField } from '../controls/TextField';

interface Draft {
  file: File;
  name: string;
  release: string;
}

export function FileImport({
  taken,
  busy,
}: {
  taken: readonly string[];
  busy: boolean;
}): ReactNode {
  const [draft, setDraft] = useState<Draft>();
  const [error, setError] = useState<unknown>();
  const replace = taken.includes(draft?.name.toLowerCase() ?? '');

  function choose([file]: File[]): void {
    setError(undefined);
    inBackground('suggestLibraryName', file).then(
      (name) => setDraft({ file, name, release: '' }),
      tellFailure,
    );
  }

  function submit(event: FormEvent, { file, name, release }: Draft): void {
    event.preventDefault();
    try {
      const options = { name: checkedName(name), release: release.trim() || undefined, replace };
      setDraft(undefined);
      void startImport(file.name, { source: file, options });
    } catch (fault) {
      setError(fault);
    }
  }

  return (
    <>
      <FileButton variant="primary" icon={FileUp} disabled={busy} onFiles={choose}>
        Import a file
      </FileButton>
      {draft && (
        <Dialog title="Import a library" onClose={() => setDraft(undefined)}>
          <form className="stack" onSubmit={(event) => submit(event, draft)}>
            <p>
              {draft.file.name} ({formatBytes(draft.file.size)}) is read on this computer, and not
              uploaded.
            </p>
            <TextField
              label="Name, for -d"
              data-autofocus
              value={draft.name}
              onChange={({ target }) => setDraft({ ...draft, name: target.value })}
            />
            <TextField
              label="Release, which results will cite"
              placeholder="By default, the file’s date"
              value={draft.release}
              onChange={({ target }) => setDraft({ ...draft, release: target.value })}
            />
            {replace && (
              <Notice tone="warning">
                This replaces your library {draft.name}, once all of the file is read.
              </Notice>
            )}
            {!!error && <ErrorNotice error={error} />}
            <div className="toolbar">
              <span className="spacer" />
              <Button onClick={() => setDraft(undefined)}>Cancel</Button>
              <Button type="submit" variant="primary">
                {replace ? 'Replace' : 'Import'}
              </Button>
            </div>
          </form>
        </Dialog>
      )}
    </>
  );
}
