import { useEffect, useState, type ReactNode } from 'react';
import { isActive } from '../../history/records';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { useHistory } from '../state/history';
import { useUpdates } from './updates';

/** Offers a new version, and holds it back while any tab has a step under way. */
export function UpdateNotice(): ReactNode {
  const apply = useUpdates((state) => state.apply);
  const busy = useHistory().rows.some(isActive);
  const [wanted, setWanted] = useState(false);
  useEffect(() => {
    if (wanted && !busy) apply?.();
  }, [wanted, busy, apply]);
  if (!apply) return null;
  const title = wanted ? 'Not now' : busy ? 'Update afterwards' : 'Update and reload';
  return (
    <Notice actions={<Button onClick={() => setWanted(!wanted)}>{title}</Button>}>
      A new version of Patina is ready.
      {busy && ' The update waits until the running steps have finished.'}
    </Notice>
  );
}
