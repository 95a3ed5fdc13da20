import { FileUp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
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

interface ImportDialogProps {
  file: File;
  suggested: string;
  taken: readonly string[];
  onClose: () => void;
}

function ImportDialog({ file, suggested, taken, onClose }: ImportDialogProps): ReactNode {
  const [name, setName] = useState(suggested);
  const [release, setRelease] = useState('');
  const [error, setError] = useState<unknown>();
  const replace = taken.includes(name.toLowerCase());
  function submit(): void {
    try {
      const options = { name: checkedName(name), release: release.trim() || undefined, replace };
      onClose();
      void startImport(file.name, { source: file, options });
    } catch (fault) {
      setError(fault);
    }
  }
  return (
    <Dialog
      title="Import a library"
      actions={<Button onClick={onClose}>Cancel</Button>}
      submit={{ children: replace ? 'Replace' : 'Import' }}
      onSubmit={submit}
      onClose={onClose}
    >
      <p>
        {file.name} ({formatBytes(file.size)}) is read on this computer, and not uploaded.
      </p>
      <TextField label="Name, for -d" data-autofocus value={name} onChange={setName} />
      <TextField
        label="Release, which results will cite"
        placeholder="By default, the file’s date"
        value={release}
        onChange={setRelease}
      />
      {replace && (
        <Notice tone="warning">
          This replaces your library {name}, once all of the file is read.
        </Notice>
      )}
      <ErrorNotice error={error} />
    </Dialog>
  );
}

export function FileImport({ taken, busy }: { taken: string[]; busy: boolean }): ReactNode {
  const [draft, setDraft] = useState<{ file: File; suggested: string }>();
  function choose([file]: File[]): void {
    inBackground('suggestLibraryName', file).then(
      (suggested) => setDraft({ file, suggested }),
      tellFailure,
    );
  }
  return (
    <>
      <FileButton variant="primary" icon={FileUp} disabled={busy} onFiles={choose}>
        Import a file
      </FileButton>
      {draft && <ImportDialog {...draft} taken={taken} onClose={() => setDraft(undefined)} />}
    </>
  );
}
