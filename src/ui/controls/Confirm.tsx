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

/** Asks before something goes that cannot be brought back. */
export function Confirm({ verb, object, onConfirm, onClose, children }: ConfirmProps): ReactNode {
  function confirm(): void {
    onClose();
    onConfirm();
  }
  return (
    <Dialog title={`${verb} ${object}?`} onClose={onClose}>
      <p>{children}</p>
      <div className="toolbar">
        <span className="spacer" />
        <Button data-autofocus onClick={onClose}>
          Keep
        </Button>
        <Button variant="primary" onClick={confirm}>
          {verb}
        </Button>
      </div>
    </Dialog>
  );
}
