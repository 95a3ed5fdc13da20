/** Takes over the steps and deletions that a closed or reloaded tab left unfinished. */
import { QueryObserver } from '@tanstack/react-query';
import { sendsAway } from '../../core/model/remote';
import { isActive, type Row } from '../../history/records';
import { readHistory } from '../../history/nodes';
import { announceChange, queryClient } from '../state/changes';
import { HISTORY_QUERY } from '../state/history';
import { tellFailure } from '../state/toasts';
import { runAgain } from './runner';
import { settleWhenClosed } from './tabs';

/** The jobs of these steps are found again at their service, and are not sent a second time. */
async function resumeRemoteRows(): Promise<void> {
  const { consentedRows, endConsent } = await import('../../browser/consent');
  const agreed = await consentedRows();
  const rows = (await readHistory()).rows.filter((row) => !row.deleted);
  const runs: Promise<void>[] = [];
  for (const label of agreed) {
    const row = rows.find((each) => each.label === label);
    if (row?.status === 'interrupted') runs.push(runAgain(row, rows));
    else if (!row || !isActive(row)) await endConsent(label);
  }
  await Promise.all(runs);
}

async function recover(owner: string, owned: readonly Row[]): Promise<void> {
  if (!(await settleWhenClosed(owner))) return;
  announceChange('history');
  if (owned.some((row) => row.owner === owner && sendsAway(row.call))) await resumeRemoteRows();
}

export function watchOtherTabs(): void {
  new QueryObserver(queryClient, HISTORY_QUERY).subscribe(({ data }) => {
    const owned = data?.owned ?? [];
    for (const { owner } of owned) if (owner) recover(owner, owned).catch(tellFailure);
  });
}
