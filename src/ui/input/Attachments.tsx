import { Paperclip, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { totalSize } from '../../core/model/files';
import { count } from '../../core/model/words';
import { Button } from '../controls/Button';
import { setDraft, useWorkbench } from '../state/workbench';
import { formatBytes } from '../../core/model/units';

/** A folder may hold thousands of files. */
const FIRST_SHOWN = 4;
const MORE_AT_A_TIME = 100;

export function Attachments(): ReactNode {
  const attachments = useWorkbench((state) => state.draft.attachments);
  const [shown, setShown] = useState(FIRST_SHOWN);
  if (!attachments.length) return null;
  const rest = attachments.slice(shown).map(({ file }) => file);
  return (
    <ul className="attachments" aria-label="Attachments">
      {attachments.slice(0, shown).map(({ id, file }) => (
        <li key={id}>
          <Paperclip aria-hidden />
          <span className="spacer">{file.name}</span>
          <span className="muted">{formatBytes(file.size)}</span>
          <Button
            variant="quiet"
            icon={X}
            title={`Remove ${file.name}`}
            onClick={() => setDraft({ attachments: attachments.filter((each) => each.id !== id) })}
          />
        </li>
      ))}
      {rest.length > 0 && (
        <li className="muted">
          <span className="spacer">
            and {count(rest.length, 'more file')}, {formatBytes(totalSize(rest))}
          </span>
          <Button variant="quiet" onClick={() => setShown(shown + MORE_AT_A_TIME)}>
            Show
          </Button>
        </li>
      )}
    </ul>
  );
}
