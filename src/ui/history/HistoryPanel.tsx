import { toggled } from '../controls/toggled';
import './history.css';
import { Download, FileText, Trash2, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { mergedKind } from '../../core/macro/check';
import type { Row } from '../../history/records';
import { Button } from '../controls/Button';
import { FileButton } from '../controls/FileButton';
import { ErrorNotice } from '../controls/Notice';
import { useHistory } from '../state/history';
import { tellFailure } from '../state/toasts';
import { useWorkbench } from '../state/workbench';
import { StorageUse } from '../storage/StorageUse';
import { deleteRows, exportHistory, importHistory, saveSynthesis } from './actions';
import { HistoryRow } from './HistoryRow';
import { Redirection } from './Redirection';
import { UnusedInputs } from './UnusedInputs';

const ROWS_AT_A_TIME = 40;

/** Several finished rows can go on together, merged like the calls of one stage. */
function MergedRedirection({ rows }: { rows: readonly Row[] }): ReactNode {
  const kinds = rows.map((row) => row.result?.kind);
  const kind = rows.length > 1 && mergedKind(kinds);
  if (!kind) return null;
  return (
    <Redirection variant="quiet" sources={rows.map((row) => row.label).reverse()} kind={kind} />
  );
}

export function HistoryPanel(): ReactNode {
  const { rows, unused, loading, error } = useHistory();
  const opened = useWorkbench((state) => state.opened);
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  const [busy, setBusy] = useState(false);
  const selected = rows.filter((row) => ticked.has(row.label));
  const all = rows.length > 0 && selected.length === rows.length;

  function perform(action: Promise<void>): void {
    setBusy(true);
    void action.catch(tellFailure).finally(() => setBusy(false));
  }

  return (
    <section id="history" className="card stack history" tabIndex={-1}>
      <div className="toolbar panel-head">
        <h2>History</h2>
        <span className="muted small spacer" role="status">
          {busy ? 'Working…' : selected.length > 0 && `${selected.length} selected`}
        </span>
        <MergedRedirection rows={selected} />
        <Button
          variant="quiet"
          icon={FileText}
          disabled={!selected.length}
          onClick={() => perform(saveSynthesis(selected))}
        >
          Result synthesis
        </Button>
        <Button
          variant="quiet"
          icon={Trash2}
          disabled={!selected.length}
          onClick={() => {
            perform(deleteRows(selected, rows));
            // The button is about to be disabled, which would drop the focus.
            document.getElementById('history')?.focus({ preventScroll: true });
          }}
        >
          Delete rows
        </Button>
        <Button
          variant="quiet"
          icon={Download}
          disabled={busy}
          onClick={() => perform(exportHistory())}
        >
          Export
        </Button>
        <FileButton
          variant="quiet"
          icon={Upload}
          disabled={busy}
          onFiles={([file]) => perform(importHistory(file))}
        >
          Import
        </FileButton>
      </div>
      <ErrorNotice error={error} />
      <div className="history-scroller">
        <table className="table" aria-label="History">
          <thead>
            <tr>
              <th>
                <input
                  type="checkbox"
                  aria-label="Select all rows"
                  checked={all}
                  onChange={() => setTicked(new Set(all ? [] : rows.map((row) => row.label)))}
                />
              </th>
              <th>Input</th>
              <th>Tool</th>
              <th>Output</th>
              <th className="number">Bytes</th>
              <th className="number">Time</th>
              <th>Redirection</th>
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map((row) => (
              <HistoryRow
                key={row.label}
                row={row}
                opened={row.label === opened}
                selected={ticked.has(row.label)}
                onToggle={() => setTicked(toggled(ticked, row.label))}
              />
            ))}
          </tbody>
        </table>
      </div>
      {!rows.length && !loading && !error && (
        <p className="muted small">
          Each step that you run is listed here, and kept in this browser.
        </p>
      )}
      {rows.length > shown && (
        <Button onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
          Show older rows ({rows.length - shown})
        </Button>
      )}
      <UnusedInputs labels={unused} />
      {rows.length > 0 && <StorageUse topic="history" />}
    </section>
  );
}
