import { useMemo, useState, type ReactNode } from 'react';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { Pending } from '../../controls/Notice';

import { useBackground } from '../useTask';
import type { ViewerProps } from '../viewer';

const MEMBERS_AT_A_TIME = 200;

function Members({ of }: { of: object }): ReactNode {
  const [shown, setShown] = useState(MEMBERS_AT_A_TIME);
  const members = useMemo(() => Object.entries(of as Record<string, unknown>), [of]);
  return (
    <ul>
      {members.slice(0, shown).map(([name, value]) => (
        <li key={name}>
          <Member name={name} value={value} />
        </li>
      ))}
      {members.length > shown && (
        <li>
          <Button variant="quiet" onClick={() => setShown(shown + MEMBERS_AT_A_TIME)}>
            Show more of the other {count(members.length - shown, 'member')}
          </Button>
        </li>
      )}
    </ul>
  );
}

const hasMembers = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && Object.keys(value).length > 0;

function Member({ name, value }: { name: string; value: unknown }): ReactNode {
  const [open, setOpen] = useState(false);
  if (!hasMembers(value)) {
    return (
      <p>
        <b>{name}</b> {JSON.stringify(value)}
      </p>
    );
  }
  const size = count(Object.keys(value).length, Array.isArray(value) ? 'item' : 'field');
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <b>{name}</b> <span className="muted">{size}</span>
      </summary>
      {open && <Members of={value} />}
    </details>
  );
}

/** An outline, of which only what is unfolded is in the document. */
export function JsonViewer({ value: { text } }: ViewerProps<'text'>): ReactNode {
  const { result, error } = useBackground('parseJson', text);
  if (!result) return <Pending error={error} />;
  return (
    <div className="scroller json" role="group" aria-label="JSON" tabIndex={0}>
      {hasMembers(result.json) ? <Members of={result.json} /> : JSON.stringify(result.json)}
    </div>
  );
}
