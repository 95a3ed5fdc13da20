import { useState, type FormEvent, type ReactNode } from 'react';
import { printCall } from '../../core/macro/print';
import { list } from '../../core/model/words';
import { isEmail } from '../../data/settings';
import { listInputs, type Row } from '../../history/records';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';

interface ConsentDialogProps {
  rows: readonly Row[];
  host: string;
  email: string;
  /** Gets nothing if the user declines. */
  onAnswer: (email?: string) => void;
}

export function ConsentDialog({ rows, host, email, onAnswer }: ConsentDialogProps): ReactNode {
  const [address, setAddress] = useState(email);
  function submit(event: FormEvent): void {
    event.preventDefault();
    onAnswer(address.trim());
  }
  return (
    <Dialog title="Send your sequences to EBI?" onClose={() => onAnswer()}>
      <form className="stack" onSubmit={submit}>
        {rows.map(({ label, call, links }) => (
          <p key={label}>
            <code>{printCall(call)}</code> would send the sequences of {list(listInputs({ links }))}
            .
          </p>
        ))}
        <p>
          They leave this computer, without their names, for <strong>{host}</strong>, where
          EMBL-EBI’s terms of use apply and jobs are kept for seven days.
        </p>
        <label className="stack">
          <span className="small muted">
            Your e-mail address, which EBI asks for with every job
          </span>
          <input
            className="field"
            type="email"
            autoComplete="email"
            value={address}
            onChange={(event) => setAddress(event.target.value)}
          />
        </label>
        <div className="toolbar">
          <span className="spacer" />
          <Button data-autofocus onClick={() => onAnswer()}>
            Do not send
          </Button>
          <Button type="submit" variant="primary" disabled={!isEmail(address.trim())}>
            Send to EBI
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
