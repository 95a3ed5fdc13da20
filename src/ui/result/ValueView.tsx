import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import type { StoredInfo } from '../../browser/tasks/stored';
import { formatBytes } from '../../core/model/units';
import type { SavedView } from '../../core/model/view';
import { listItems } from '../../history/records';
import { readValue } from '../../history/values';
import { readView, saveView } from '../../history/views';
import { Button } from '../controls/Button';
import { Menu } from '../controls/Menu';
import { ErrorNotice, Notice } from '../controls/Notice';
import { loadSelection, runOnSelection } from '../runner/actions';
import { inBackground } from '../runner/background';
import { saveFile } from '../saveFile';
import { tell, tellFailure } from '../state/toasts';
import { useTask } from '../viewers/useTask';
import type { ChoiceProps } from '../viewers/viewer';
import { ViewerChoice } from '../viewers/ViewerChoice';

/** Even reading a larger value from storage would make the page pause. */
const MOST_BYTES_UNASKED = 20_000_000;

const NO_VIEW: SavedView = { settings: {} };

/** The view of an item, which is saved whenever it changes. It is absent until it has been read. */
function useSavedView(
  label: string,
  index: number,
): [SavedView | undefined, ChoiceProps['onView']] {
  const { result = NO_VIEW, done } = useTask(
    useCallback(() => readView(label, index), [label, index]),
  );
  const [changed, setChanged] = useState<SavedView>();
  useEffect(
    () => void (changed && saveView(label, index, changed).catch(tellFailure)),
    [label, index, changed],
  );
  return [
    done ? (changed ?? result) : undefined,
    (update) => setChanged((view) => update(view ?? result)),
  ];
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
  const [view, onView] = useSavedView(label, index);

  async function download(format?: string): Promise<void> {
    const { file, warnings } = await inBackground('writeStored', label, index, format, view);
    saveFile(file.name, file);
    if (warnings.length)
      tell(`${file.name}: ${warnings.join(' ')}`, { tone: 'warning', topic: 'download' });
  }

  const summaryAndDownloads = (
    <>
      <span className="muted small spacer">{item.summary}</span>
      <Menu
        icon={Download}
        items={item.downloads.map(({ format, title }) => ({
          title,
          onSelect: () => void download(format).catch(tellFailure),
        }))}
      >
        Download
      </Menu>
    </>
  );
  return (
    <div className="stack value-view">
      {stored && view ? (
        <ViewerChoice
          {...listItems(stored)[index]}
          sides={'sides' in stored && !index ? stored.sides : []}
          label={label}
          view={view}
          onView={onView}
          onNewInput={(data) => void loadSelection(data, label).catch(tellFailure)}
          onRun={(data, macro) => void runOnSelection(data, macro, label).catch(tellFailure)}
        >
          {summaryAndDownloads}
        </ViewerChoice>
      ) : (
        <div className="toolbar">{summaryAndDownloads}</div>
      )}
      <ErrorNotice error={error} />
      {!wanted && !stored && (
        <Notice actions={<Button onClick={() => setWanted(true)}>Show it</Button>}>
          {label} takes about {formatBytes(info.bytes)} of memory, so the page will pause for a
          moment when you show it. Tools and downloads work without showing it.
        </Notice>
      )}
    </div>
  );
}
