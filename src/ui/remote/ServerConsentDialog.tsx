import type { ReactNode } from 'react';
import { printCall } from '../../core/macro/print';
import { list } from '../../core/model/words';
import type { AddedServer } from '../../browser/servers';
import { listInputs, type Row } from '../../history/records';
import { sourcesSent } from '../../core/tools/server/serverTools';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';

interface ServerConsentDialogProps {
  rows: readonly Row[];
  server: AddedServer;
  onAnswer: (agreed: boolean) => void;
}

export function ServerConsentDialog({
  rows,
  server,
  onAnswer,
}: ServerConsentDialogProps): ReactNode {
  const { name, address } = server;
  function sentBy({ call, links }: Row): string[] {
    const sources = sourcesSent(server, { ...call, tool: call.tool.slice(name.length + 1) });
    return [...listInputs({ links }), ...sources.map(([, source]) => source)];
  }
  return (
    <Dialog title={`Send your data to the server ${name}?`} onClose={() => onAnswer(false)}>
      {rows.map((row) => (
        <p key={row.label}>
          <code>{printCall(row.call)}</code> would send {list(sentBy(row))}.
        </p>
      ))}
      <p>
        The sequences go to <strong>{address}</strong>, with their names, tracks and any
        coordinates. Its operator can read them, and decides how long they are kept.
      </p>
      <div className="toolbar">
        <span className="spacer" />
        <Button data-autofocus onClick={() => onAnswer(false)}>
          Do not send
        </Button>
        <Button variant="primary" onClick={() => onAnswer(true)}>
          Send to {name}
        </Button>
      </div>
    </Dialog>
  );
}
