import { RotateCw, Square, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { printCall } from '../../core/macro/print';
import { count } from '../../core/model/words';
import { isActive, listInputs, type Row } from '../../history/records';
import { Button, type ButtonProps } from '../controls/Button';
import { MacroText } from '../editor/MacroText';
import { useHistory } from '../state/history';
import { tellFailure } from '../state/toasts';
import { formatBytes, formatSeconds } from '../../core/model/units';
import { runAgain } from '../runner/runner';
import { cancelWithDescendants } from './actions';
import { Label } from './Label';
import { Redirection } from './Redirection';
import { Running, STATUS_WORDS } from './Status';

/** What can be done with a row as it stands: send it on, cancel it, or run it again. */
export function NextStep({ row, variant }: { row: Row } & Pick<ButtonProps, 'variant'>): ReactNode {
  const { rows } = useHistory();
  if (row.result)
    return <Redirection variant={variant} sources={[row.label]} kind={row.result.kind} />;
  const active = isActive(row);
  const act = (): Promise<void> =>
    active ? cancelWithDescendants([row], rows) : runAgain(row, rows);
  return (
    <Button
      variant={variant}
      icon={active ? Square : RotateCw}
      onClick={() => void act().catch(tellFailure)}
    >
      {active ? 'Cancel' : 'Run again'}
    </Button>
  );
}

function Outcome({ row }: { row: Row }): ReactNode {
  const { status, result } = row;
  if (status === 'running') return <Running row={row} brief />;
  if (!result) return <span className={`status ${status}`}>{STATUS_WORDS[status]}</span>;
  return (
    <>
      <span className="muted">{result.summary}</span>
      {result.warnings > 0 && (
        <TriangleAlert role="img" aria-label={count(result.warnings, 'warning')} />
      )}
    </>
  );
}

interface HistoryRowProps {
  row: Row;
  opened: boolean;
  selected: boolean;
  onToggle: () => void;
}

export function HistoryRow({ row, opened, selected, onToggle }: HistoryRowProps): ReactNode {
  const { label, call, status, result } = row;
  return (
    <tr data-status={status} aria-current={opened}>
      <td>
        <input
          type="checkbox"
          aria-label={`Select ${label}`}
          checked={selected}
          onChange={onToggle}
        />
      </td>
      <td>
        {listInputs(row).map((input) => (
          <Label key={input} label={input} />
        ))}
      </td>
      <td>
        <MacroText text={printCall(call)} />
      </td>
      <td>
        <div className="outcome">
          <Label label={label} /> <Outcome row={row} />
        </div>
      </td>
      <td className="number">{result && formatBytes(result.bytes)}</td>
      <td className="number">{result && formatSeconds(result.seconds)}</td>
      <td>
        <NextStep row={row} variant="quiet" />
      </td>
    </tr>
  );
}
