import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '../controls/Button';
import { Checkbox } from '../controls/Checkbox';
import { CopyButton } from '../controls/CopyButton';
import { saveFile } from '../saveFile';
import { useHistory } from '../state/history';
import { useWorkbench } from '../state/workbench';
import { composeReport } from './composeReport';

export function ReportScreen(): ReactNode {
  const { draft, macro } = useWorkbench();
  const { rows } = useHistory();
  const [account, setAccount] = useState('');
  const [withData, setWithData] = useState(false);
  const report = composeReport({ account, macro, rows, draft: withData ? draft : undefined });
  return (
    <div className="screen">
      <h1>Report a problem</h1>
      <p className="muted">
        Patina sends nothing by itself. Copy or save this report, and pass it to whoever hosts or
        maintains your copy.
      </p>
      <section className="card stack">
        <label className="captioned">
          What happened, and what did you expect?
          <textarea
            className="field"
            rows={4}
            value={account}
            onChange={({ target }) => setAccount(target.value)}
          />
        </label>
        <Checkbox
          label="Include my input, and the messages that may quote it"
          checked={withData}
          onChange={setWithData}
        />
        <label className="captioned">
          The report
          <textarea
            className="field"
            style={{ fontFamily: 'var(--font-mono)' }}
            rows={14}
            readOnly
            value={report}
          />
        </label>
        <div className="toolbar">
          <CopyButton variant="primary" text={report} />
          <Button icon={Download} onClick={() => saveFile('patina-report.txt', report)}>
            Save
          </Button>
        </div>
      </section>
    </div>
  );
}
