import type { ReactNode } from 'react';
import { openResult } from '../state/workbench';

/** An input's or output's label, which opens it. */
export function Label({ label }: { label: string }): ReactNode {
  const open = (): void => {
    openResult(label);
    document.getElementById('result')?.focus();
  };
  return (
    <button type="button" className="label-link" onClick={open}>
      {label}
    </button>
  );
}
