import type { ReactNode } from 'react';
import { splice } from '../../core/macro/edit';
import type { Fault } from '../../core/macro/syntax';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';

interface FaultsProps {
  text: string;
  faults: readonly Fault[];
  onChange: (text: string) => void;
}

/** The first fault of a macro, with its correction. The later ones often follow from it. */
export function Faults({ text, faults, onChange }: FaultsProps): ReactNode {
  if (!faults.length) return null;
  const [fault] = faults;
  const { message, suggestion } = fault;
  const correction = suggestion && (
    <Button onClick={() => onChange(splice(text, fault, suggestion))}>Use {suggestion}</Button>
  );
  return (
    <Notice tone="error" actions={correction}>
      {message} {faults.length > 1 && <span className="muted">({faults.length - 1} more)</span>}
    </Notice>
  );
}
