import { proxy } from 'comlink';
import type { StepReport } from '../../runtime/step';
import { failureInPage } from '../../browser/notLoaded';
import { createStopToken, stop } from '../../browser/stopToken';
import { runPlan } from '../../runtime/plan';
import { Cancelled, unwrap, type Outcome } from '../../core/model/errors';
import { sendsAway } from '../../core/model/remote';
import { isActive, isPurged, listLabels, listPrerequisites, type Row } from '../../history/records';
import { changeRows, findRow } from '../../history/rows';
import { isUnfinished, unfinishedAround, withDescendants } from '../../history/lineage';
import { holdPage } from '../state/holdPage';
import { announceChange, nextChange, onChange } from '../state/changes';
import { endProgress, hasRunLong, noteProgress, startProgress } from '../state/progress';
import { withRoom } from '../storage/room';
import { inSlot } from './slots';
import { spawnWorker } from './spawn';
import { thisTab } from './tabs';

/** How to stop each step that this tab is computing, by its label. */
const running = new Map<string, () => void>();

async function compute(row: Row, threads: number): Promise<void> {
  const worker = spawnWorker();
  const stopToken = createStopToken();
  const halt = (): void => {
    stop(stopToken);
    worker.terminate();
  };
  const report: StepReport = (news) => {
    if (running.get(row.label) === halt) noteProgress(row.label, news);
  };
  running.set(row.label, halt);
  startProgress(row.label, threads);
  // A step that was sent away is taken up again after a reload.
  const release = holdPage(() => !sendsAway(row.call) && hasRunLong(row.label));
  try {
    const step = { row, threads, stopToken };
    unwrap(await worker.call<Outcome<void>>((api) => api.runStep(step, proxy(report))));
    await withRoom(
      async () => unwrap(await worker.call<Outcome<void>>((api) => api.storeStep())),
      () => noteProgress(row.label, { needsRoom: true }),
    );
  } finally {
    halt();
    release();
    running.delete(row.label);
    endProgress(row.label);
  }
}

/** Ends those of the rows that are still under way. */
async function endRows(
  labels: readonly string[],
  fields: Partial<Row>,
  isMine: (row: Row) => boolean = () => true,
): Promise<void> {
  const ending = { ...fields, ended: Date.now() };
  await withRoom(() =>
    changeRows(labels, (row) => (isActive(row) && isMine(row) ? ending : undefined)),
  );
  announceChange('history');
}

/** Waits for a row that another run or tab may still be working on. False if it did not finish. */
async function finished(label: string): Promise<boolean> {
  for (;;) {
    const change = nextChange();
    const row = await findRow(label);
    // A step on a deleted row is started, so that it fails with the reason.
    if (!row || isPurged(row)) return true;
    if (!isActive(row)) return row.status === 'done';
    await change;
  }
}

async function runRow(
  label: string,
  threads: number,
  isMine: (row: Row) => boolean,
): Promise<void> {
  const [row] = await withRoom(() =>
    changeRows([label], (stored) =>
      stored.status === 'queued' && isMine(stored)
        ? { status: 'running', started: Date.now() }
        : undefined,
    ),
  );
  if (!row) throw new Cancelled();
  announceChange('history');
  try {
    await compute(row, threads);
    announceChange('history');
  } catch (error) {
    const failure = failureInPage(error);
    const cancelled = failure.type === 'cancelled';
    await endRows(
      [label],
      cancelled ? { status: 'cancelled' } : { status: 'failed', failure },
      isMine,
    );
    throw error;
  }
}

/** The run that last queued each row. A row that is cancelled and run again belongs to the new run. */
const runByLabel = new Map<string, readonly Row[]>();

async function runInOrder(rows: readonly Row[]): Promise<void> {
  const labels = listLabels(rows);
  for (const label of labels) runByLabel.set(label, rows);
  const isMine = (row: Row): boolean =>
    runByLabel.get(row.label) === rows && row.owner === rows[0].owner;
  const steps = rows.map((row) => ({
    ...row.call,
    inputs: listPrerequisites(row)
      .map((input) => labels.indexOf(input))
      .filter((index) => index >= 0),
  }));
  await runPlan({ steps, last: [] }, async (_step, _inputs, index) => {
    const row = rows[index];
    try {
      if ((await Promise.all(listPrerequisites(row).map(finished))).includes(false))
        throw new Cancelled();
      await inSlot((threads) => runRow(row.label, threads, isMine));
    } catch (error) {
      const skipped = listLabels(withDescendants(row, rows.toReversed()));
      await endRows(skipped, { status: 'skipped' }, isMine);
      throw error;
    }
  });
}

/** Runs queued rows, given oldest first, each as soon as those that it needs are done. */
export async function runRows(rows: readonly Row[]): Promise<void> {
  announceChange('history');
  const remote = rows.filter(({ call }) => sendsAway(call));
  if (!remote.length) return runInOrder(rows);
  const { withConsent } = await import('../remote/withConsent');
  if (await withConsent(remote, () => runInOrder(rows))) return;
  await cancelRows(listLabels(rows));
}

/** Runs unfinished rows again under their own labels, which nothing has used yet. */
export async function runAgain(row: Row, rows: readonly Row[]): Promise<void> {
  const owner = await thisTab();
  await runRows(
    await changeRows(listLabels(unfinishedAround(row, rows)), (stored) =>
      isUnfinished(stored)
        ? { status: 'queued', failure: undefined, started: undefined, ended: undefined, owner }
        : undefined,
    ),
  );
}

/** Cancels rows, whichever tab runs them. */
export function cancelRows(labels: readonly string[]): Promise<void> {
  for (const label of labels) running.get(label)?.();
  return endRows(labels, { status: 'cancelled' });
}

/** Stops what was cancelled in another tab. */
async function stopCancelledSteps(): Promise<void> {
  for (const [label, halt] of running) {
    const row = await findRow(label);
    if (!row || row.status === 'cancelled') halt();
  }
}

// A history that cannot be read says so itself.
onChange(() => void stopCancelledSteps().catch(() => undefined));
