import { useState, type ReactNode } from 'react';
import type { AddedServer } from '../../browser/servers';
import { printCall } from '../../core/macro/print';
import { list } from '../../core/model/words';
import { isEmail } from '../../data/settings';
import { listInputs, type Row } from '../../history/records';
import { Button } from '../controls/Button';
import { Dialog } from '../controls/Dialog';
import { TextField } from '../controls/TextField';
import { sourcesSent } from '../../core/tools/server/serverTools';

interface ConsentProps {
  rows: readonly Row[];
  /** Gets nothing if the user declines. */
  onAnswer: (answer?: string) => void;
}

interface QuestionProps extends ConsentProps {
  title: string;
  place: string;
  /** What agreeing answers. The user cannot agree while it is absent. */
  answer?: string;
  describeSent: (row: Row) => string;
  children: ReactNode;
}

function Question(props: QuestionProps): ReactNode {
  const { title, place, rows, answer, describeSent, onAnswer, children } = props;
  const decline = (
    <Button data-autofocus onClick={() => onAnswer()}>
      Do not send
    </Button>
  );
  return (
    <Dialog
      title={title}
      actions={decline}
      submit={{ children: `Send to ${place}`, disabled: !answer }}
      onSubmit={() => onAnswer(answer)}
      onClose={() => onAnswer()}
    >
      {rows.map((row) => (
        <p key={row.label}>
          <code>{printCall(row.call)}</code> would send {describeSent(row)}.
        </p>
      ))}
      {children}
    </Dialog>
  );
}

export function EbiConsent(props: ConsentProps & { host: string; email: string }): ReactNode {
  const [email, setEmail] = useState(props.email);
  return (
    <Question
      {...props}
      title="Send your sequences to EBI?"
      place="EBI"
      answer={isEmail(email.trim()) ? email.trim() : undefined}
      describeSent={(row) => `the sequences of ${list(listInputs(row))}`}
    >
      <p>
        The sequences are sent, without their names, to <strong>{props.host}</strong>. EMBL-EBI’s
        terms of use apply there, and jobs are kept for seven days.
      </p>
      <TextField
        label="Your e-mail address, which EBI asks for with every job"
        type="email"
        autoComplete="email"
        value={email}
        onChange={setEmail}
      />
    </Question>
  );
}

export function ServerConsent(props: ConsentProps & { server: AddedServer }): ReactNode {
  const { name, address } = props.server;
  function describeSent({ call, links }: Row): string {
    const sources = sourcesSent(props.server, { ...call, tool: call.tool.slice(name.length + 1) });
    return list([...listInputs({ links }), ...sources.map(([, source]) => source)]);
  }
  const title = `Send your data to the server ${name}?`;
  return (
    <Question {...props} title={title} place={name} answer={address} describeSent={describeSent}>
      <p>
        The sequences go to <strong>{address}</strong>, with their names, metadata, tracks and any
        coordinates. Its operator can read them, and decides how long they are kept.
      </p>
    </Question>
  );
}
