import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { didNotLoad, failureInPage } from '../../browser/notLoaded';
import { describeFailure } from '../../core/model/errors';
import { count } from '../../core/model/words';
import { toHref } from '../state/route';
import { Button } from './Button';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof ICONS;
  /** Buttons that offer the next step. */
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = 'info', actions, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      <Icon aria-hidden />
      <div>{children}</div>
      {actions}
    </div>
  );
}

interface ErrorProps {
  error?: unknown;
  onRetry?: () => unknown;
}

/** Any error, with the next step: another try, a reload, or a report if the fault is Patina's. */
export function ErrorNotice({ error, onRetry }: ErrorProps): ReactNode {
  if (!error) return null;
  const failure = failureInPage(error);
  const actions = didNotLoad(failure) ? (
    <Button onClick={() => location.reload()}>Reload</Button>
  ) : (
    <>
      {onRetry && <Button onClick={() => onRetry()}>Try again</Button>}
      {failure.type === 'bug' && <ReportLink />}
    </>
  );
  return (
    <Notice tone="error" actions={actions}>
      {describeFailure(failure)}
    </Notice>
  );
}

/** Takes the place of something until it has been read or prepared. */
export function Pending(props: ErrorProps): ReactNode {
  return props.error ? <ErrorNotice {...props} /> : <p className="muted">Loading…</p>;
}

export function ReportLink(): ReactNode {
  return (
    <a className="button" href={toHref('report')}>
      Report it
    </a>
  );
}

const MOST_UNFOLDED = 3;

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (!warnings.length) return null;
  if (warnings.length === 1) return <Notice tone="warning">{warnings[0]}</Notice>;
  return (
    <Notice tone="warning">
      <details open={warnings.length <= MOST_UNFOLDED}>
        <summary>{count(warnings.length, 'warning')}</summary>
        <ul>
          {warnings.map((warning, index) => (
            <li key={index}>{warning}</li>
          ))}
        </ul>
      </details>
    </Notice>
  );
}
