import { useEffect, type ReactNode } from 'react';
import { isNewer } from '../../browser/indexedDb';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { exportHistory } from '../history/actions';
import { holdPage } from '../state/holdPage';
import { useHistory, useSavedMacros } from '../state/history';
import { toHref } from '../state/route';
import { tellFailure } from '../state/toasts';
import { STORAGE_EXPIRES, useExpiryRead, useKeeping } from '../storage/keeping';
import { useRoom } from '../storage/room';

const OBSTACLES = {
  refused:
    'This browser does not let Patina store anything. All works, but the history, macros and libraries end with this visit. To keep them, allow site data for this address.',
  unconverted:
    'Your history could not be converted for this version of Patina, and is left untouched. Free some disk space or delete a library, then reload. Until then, what you run lasts for this visit only.',
  newer:
    'Your history was written by a newer Patina, and is left untouched. Go online and reload to get that version. Until then, what you run lasts for this visit only.',
};

const save = (): void => void exportHistory().catch(tellFailure);
const reload = <Button onClick={() => location.reload()}>Reload</Button>;

/** Says on every screen when work is not being kept, and holds the page while some would be lost. */
export function StorageNotice(): ReactNode {
  const { obstacle } = useKeeping();
  const needsRoom = useRoom((room) => room.waiting > 0);
  const expiryRead = useExpiryRead(({ read }) => read);
  const { rows, error } = useHistory();
  const hasWork = rows.length + useSavedMacros().length > 0;
  const atRisk = needsRoom || (!!obstacle && hasWork);
  useEffect(() => (atRisk ? holdPage() : undefined), [atRisk]);

  if (obstacle) {
    const actions = (
      <>
        {hasWork && <Button onClick={save}>Export this visit</Button>}
        {obstacle !== 'refused' && reload}
      </>
    );
    return (
      <Notice tone="warning" actions={actions}>
        {OBSTACLES[obstacle]}
      </Notice>
    );
  }
  if (isNewer(error)) {
    return (
      <Notice tone="warning" actions={reload}>
        Another tab runs a newer Patina, which now has the history. Reload to go on with it here.
      </Notice>
    );
  }
  if (needsRoom) {
    return (
      <Notice tone="warning">
        The browser has no room left, so steps are waiting to store their results. Delete rows of
        the history or a <a href={toHref('libraries')}>library</a>, or free some disk space: they
        then go on by themselves.
      </Notice>
    );
  }
  if (!STORAGE_EXPIRES || !hasWork || expiryRead) return null;
  const actions = (
    <>
      <Button onClick={save}>Export history</Button>
      <Button variant="quiet" onClick={() => useExpiryRead.setState({ read: true })}>
        Close
      </Button>
    </>
  );
  return (
    <Notice tone="warning" actions={actions}>
      <strong>
        This browser deletes your history, macros and libraries after seven days without a visit.
      </strong>{' '}
      Export the history to keep a copy. To avoid the limit, install Patina (Share, then Add to Dock
      or Add to Home Screen) and import that copy there.
    </Notice>
  );
}
