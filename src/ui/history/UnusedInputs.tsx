import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { list } from '../../core/model/words';
import { Button } from '../controls/Button';
import { Confirm } from '../controls/Confirm';
import { tellFailure } from '../state/toasts';
import { purge } from './actions';
import { Label } from './Label';

const MOST_SHOWN = 12;

/** Inputs that no row shows: selections that were never run, and the inputs of deleted steps. */
export function UnusedInputs({ labels }: { labels: readonly string[] }): ReactNode {
  const [asking, setAsking] = useState(false);
  if (!labels.length) return null;
  const remove = (): void => void purge(labels).catch(tellFailure);
  return (
    <div className="toolbar small">
      <span className="muted">Not used by any step:</span>
      {labels.slice(0, MOST_SHOWN).map((label) => (
        <Label key={label} label={label} />
      ))}
      <span className="muted spacer">
        {labels.length > MOST_SHOWN && `and ${labels.length - MOST_SHOWN} more`}
      </span>
      <Button variant="quiet" icon={Trash2} onClick={() => setAsking(true)}>
        Delete unused inputs
      </Button>
      {asking && (
        <Confirm
          verb="Delete"
          object={list(labels, 'and', 4)}
          onConfirm={remove}
          onClose={() => setAsking(false)}
        >
          No step in the history uses them. You cannot undo this.
        </Confirm>
      )}
    </div>
  );
}
