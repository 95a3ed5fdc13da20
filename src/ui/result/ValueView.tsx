import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { StoredInfo } from '../../browser/tasks/stored';
import { listItems, type StoredValue } from '../../history/records';
import { readValue } from '../../history/values';
import { Button } from '../controls/Button';
import { Menu } from '../controls/Menu';
import { ErrorNotice, Notice } from '../controls/Notice';
import { loadSelection, runOnSelection } from '../runner/actions';
import { inBackground } from '../runner/background';
import { saveFile } from '../saveFile';
import { tell, tellFailure } from '../state/toasts';
import { formatBytes } from '../../core/model/units';
import { ViewerChoice } from '../viewers/ViewerChoice';

/** Merely taking a larger value out of storage would hold up the page. */
const MOST_BYTES_UNASKED = 20_000_000;

async function download(label: string, index: number, format?: string): Promise<void> {
  const { file, warnings } = await inBackground('writeStored', label, index, format);
  saveFile(file.name, file);
  if (warnings.length) tell(`${file.name}: ${warnings.join(' ')}`, { tone: 'warning' });
}

interface ViewersProps {
  label: string;
  index: number;
  stored: StoredValue;
  /** The end of the toolbar. */
  children: ReactNode;
}

function Viewers({ label, index, stored, children }: ViewersProps): ReactNode {
  const { name, value, presentation, naturalFormat } = listItems(stored)[index];
  const origin = `a selection in ${label}`;
  return (
    <ViewerChoice
      name={name}
      value={value}
      presentation={presentation}
      naturalFormat={naturalFormat}
      sides={'sides' in stored && !index ? stored.sides : []}
      label={label}
      onNewInput={(data) => void loadSelection(data, origin).catch(tellFailure)}
      onRun={(data, macro) => void runOnSelection(data, macro, origin).catch(tellFailure)}
    >
      {children}
    </ViewerChoice>
  );
}

interface ValueViewProps {
  label: string;
  /** Which of the label's items. */
  index: number;
  info: StoredInfo;
}

/** A result, a side result or a part of an input, in a viewer of the user's choice. */
export function ValueView({ label, index, info }: ValueViewProps): ReactNode {
  const item = info.items[index];
  const [wanted, setWanted] = useState(info.bytes <= MOST_BYTES_UNASKED);
  const { data: stored, error } = useQuery({
    queryKey: ['value', label],
    queryFn: () => readValue(label),
    enabled: wanted,
    gcTime: 5_000,
  });
  const summaryAndDownloads = (
    <>
      <span className="muted small spacer">{item.summary}</span>
      <Menu
        icon={Download}
        items={item.downloads.map(({ format, title }) => ({
          title,
          onSelect: () => void download(label, index, format).catch(tellFailure),
        }))}
      >
        Download
      </Menu>
    </>
  );
  return (
    <div className="stack value-view">
      {stored ? (
        <Viewers label={label} index={index} stored={stored}>
          {summaryAndDownloads}
        </Viewers>
      ) : (
        <div className="toolbar">{summaryAndDownloads}</div>
      )}
      {error && <ErrorNotice error={error} />}
      {!wanted && !stored && (
        <Notice actions={<Button onClick={() => setWanted(true)}>Show it</Button>}>
          {label} takes about {formatBytes(info.bytes)} of memory, so showing it will hold up the
          page for a moment. Tools and downloads work without that.
        </Notice>
      )}
    </div>
  );
}
