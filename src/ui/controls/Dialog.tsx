import { X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button';

interface DialogProps {
  title: string;
  wide?: boolean;
  /** What stands at its foot, before the main button. */
  actions?: ReactNode;
  /** The main button. */
  submit?: ButtonProps;
  /** Called by the main button, or by Enter in a field. */
  onSubmit?: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered. An element with `data-autofocus` gets the focus. */
export function Dialog(props: DialogProps): ReactNode {
  const { title, wide, actions, submit, onSubmit, onClose, children } = props;
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    // Closing, unlike removing, gives the focus back.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? 'dialog wide' : 'dialog'}
      aria-labelledby={id}
      onClose={(event) => event.currentTarget.open || onClose()}
    >
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <div className="toolbar">
          <h2 id={id} className="spacer">
            {title}
          </h2>
          <Button variant="quiet" icon={X} title="Close" onClick={onClose} />
        </div>
        {children}
        {submit && (
          <div className="toolbar dialog-actions">
            {actions}
            <Button type="submit" variant="primary" {...submit} />
          </div>
        )}
      </form>
    </dialog>
  );
}
