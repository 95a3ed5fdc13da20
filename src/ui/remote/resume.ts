import { consentedRows, endConsent } from '../../browser/consent';
import { isActive } from '../../history/records';
import { readHistory } from '../../history/rows';
import { runAgain } from '../history/actions';

/** Takes up the remote steps that a reload broke off. Their jobs are found again, not sent anew. */
export async function resumeRemoteRows(): Promise<void> {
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
