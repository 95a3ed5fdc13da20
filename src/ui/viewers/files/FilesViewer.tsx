import { Download } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Table } from '../../../core/model/data';
import type { HeldFile } from '../../../core/model/files';
import { formatBytes } from '../../../core/model/units';
import type { SavedView } from '../../../core/model/view';
import { Button } from '../../controls/Button';
import { Pending } from '../../controls/Notice';
import { saveFile } from '../../saveFile';

import { DataTable } from '../table/DataTable';
import { useBackground } from '../useTask';
import type { ViewerProps } from '../viewer';

const getName = ({ path }: HeldFile): string => path.slice(path.lastIndexOf('/') + 1);

type Props = ViewerProps<'files', 'files'>;

function Preview({ file, Inner, ...props }: Props & { file: HeldFile }): ReactNode {
  const { result, error } = useBackground('previewFile', file);
  const [view, onView] = useState<SavedView>({ settings: {} });
  const save = (): void => saveFile(getName(file), new Blob([file.content as BlobPart]));
  const end = (
    <>
      <span className="small spacer">
        <strong>{file.path}</strong> <span className="muted">{formatBytes(file.size)}</span>
      </span>
      <Button icon={Download} onClick={save}>
        Save this file
      </Button>
    </>
  );
  return result ? (
    <Inner {...props} name={file.path} value={result} sides={[]} view={view} onView={onView}>
      {end}
    </Inner>
  ) : (
    <>
      <div className="toolbar">{end}</div>
      <Pending error={error} />
    </>
  );
}

/** A list of files, and under it the chosen one in the viewers that fit it. */
export function FilesViewer(props: Props): ReactNode {
  const { files } = props.value;
  const { opened = -1 } = props.settings;
  const table = useMemo(
    (): Table => ({
      kind: 'table',
      columns: ['file', 'bytes'],
      rows: files.map(({ path, size }) => [path, size]),
    }),
    [files],
  );
  return (
    <>
      <div className="file-list">
        <DataTable
          {...props}
          table={table}
          label="Files"
          picked={new Set([opened])}
          onPick={(opened) => props.onChange({ opened })}
        />
      </div>
      {!files[opened] ? (
        <p className="muted small">Click a file to view it or save it. Download saves them all.</p>
      ) : (
        <Preview key={opened} {...props} file={files[opened]} />
      )}
    </>
  );
}
