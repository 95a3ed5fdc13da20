import type { ReactNode } from 'react';
import { Button } from './Button';
import { Dialog } from './Dialog';

interface ConfirmProps {
  /** `Remove`, `Delete`. */
  verb: string;
  object: string;
  onConfirm: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** Asks before a deletion that cannot be undone. */
export function Confirm({ verb, object, onConfirm, onClose, children }: ConfirmProps): ReactNode {
  const keep = (
    <Button data-autofocus onClick={onClose}>
      Keep
    </Button>
  );
  function confirm(): void {
    onClose();
    onConfirm();
  }
  return (
    <Dialog
      title={`${verb} ${object}?`}
      actions={keep}
      submit={{ children: verb }}
      onSubmit={confirm}
      onClose={onClose}
    >
      <p>{children}</p>
    </Dialog>
  );
}
