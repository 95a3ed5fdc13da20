import { Download } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { Table } from '../../../core/model/data';
import type { HeldFile } from '../../../core/model/files';
import { Button } from '../../controls/Button';
import { inBackground } from '../../runner/background';
import { saveFile } from '../../saveFile';
import { formatBytes } from '../../../core/model/units';
import { Pending } from '../parts';
import { DataTable } from '../table/DataTable';
import { useTask } from '../useTask';
import type { ViewerProps } from '../viewer';

const getName = ({ path }: HeldFile): string => path.slice(path.lastIndexOf('/') + 1);

function Preview({ file, Inner, ...props }: ViewerProps<'files'> & { file: HeldFile }): ReactNode {
  const { result, error } = useTask(useCallback(() => inBackground('previewFile', file), [file]));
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
    <Inner {...props} name={file.path} value={result} sides={[]}>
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
export function FilesViewer(props: ViewerProps<'files'>): ReactNode {
  const { files } = props.value;
  const [chosen, choose] = useState<number>();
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
        <DataTable table={table} label="Files" opened={chosen} onOpen={choose} />
      </div>
      {chosen === undefined ? (
        <p className="muted small">
          Click a file to look into it or save it. Download saves them all.
        </p>
      ) : (
        <Preview key={chosen} {...props} file={files[chosen]} />
      )}
    </>
  );
}
