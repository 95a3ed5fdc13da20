import type { ComponentProps, ReactNode } from 'react';

interface TextFieldProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  onChange: (text: string) => void;
}

export function TextField({ label, onChange, ...input }: TextFieldProps): ReactNode {
  return (
    <label className="captioned">
      {label}
      <input
        className="field"
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
        {...input}
      />
    </label>
  );
}
