import type { ComponentProps, ReactNode } from 'react';

export function TextField({
  label,
  ...input
}: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <label className="text-field">
      <span className="small muted">{label}</span>
      <input className="field" spellCheck={false} {...input} />
    </label>
  );
}
