import type { ReactNode } from 'react';
import { describeFailure } from '../../core/model/errors';
import { repeatAfter, withAncestors } from '../../history/lineage';
import { isActive, type Row } from '../../history/records';
import { Button } from '../controls/Button';
import { Notice, ReportLink } from '../controls/Notice';
import { Running } from '../history/Status';
import { startRows } from '../runner/actions';
import { toHref } from '../state/route';
import { tellFailure } from '../state/toasts';
import { openResult } from '../state/workbench';

/** What can be done about the step that failed. */
function Remedy({ row, cause, rows }: { row: Row; cause: Row; rows: readonly Row[] }): ReactNode {
  const { type, remedy, hint = '' } = cause.failure ?? {};
  if (type === 'bug') return <ReportLink />;
  if (remedy) {
    const start = (): void => void startRows(repeatAfter(remedy, cause, rows)).catch(tellFailure);
    return (
      <Button variant="primary" onClick={start}>
        Run {remedy} first
      </Button>
    );
  }
  if (/settings|import/i.test(hint)) {
    return (
      <a className="button" href={toHref('libraries')}>
        Libraries and settings
      </a>
    );
  }
  return (
    cause !== row && <Button onClick={() => openResult(cause.label)}>Open {cause.label}</Button>
  );
}

/** Why a row has no result: what it still waits for, or what stopped it. */
export function Unfinished({ row, rows }: { row: Row; rows: readonly Row[] }): ReactNode {
  const chain = withAncestors([row], rows);
  if (isActive(row)) {
    const running = chain.filter(({ status }) => status === 'running');
    return (
      <div className="waiting">
        {running.map((each) => (
          <div key={each.label}>
            <h3>{each.call.tool}</h3>
            <Running row={each} />
          </div>
        ))}
        {!running.length && <p className="muted">Queued</p>}
      </div>
    );
  }
  const cause = chain.find(({ status }) => status !== 'done' && status !== 'skipped') ?? row;
  const { label, call, status, failure } = cause;
  const step = `${call.tool} (${label})`;
  if (!failure) {
    const what = {
      interrupted: 'was interrupted when its tab was closed, was reloaded or ran out of memory',
      cancelled: 'was cancelled',
    }[status as string];
    return (
      <Notice tone={status === 'interrupted' ? 'warning' : 'info'}>
        {step} {what ?? 'did not run'}. Press Run again to continue from this step.
      </Notice>
    );
  }
  return (
    <Notice tone="error" actions={<Remedy row={row} cause={cause} rows={rows} />}>
      <strong>{step} failed.</strong> {describeFailure(failure)}
    </Notice>
  );
}
