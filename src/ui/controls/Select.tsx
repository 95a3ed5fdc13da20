import { useId, type ReactNode } from 'react';

interface SelectProps<Value extends string | number> {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  value: Value;
  options: readonly (Value | { value: Value; title: string })[];
  onChange: (value: Value) => void;
}

export function Select<Value extends string | number>(props: SelectProps<Value>): ReactNode {
  const { label, hideLabel, value, options, onChange } = props;
  const id = useId();
  const titled = options.map((each) =>
    typeof each === 'object' ? each : { value: each, title: each },
  );
  return (
    <div className="labelled">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : 'muted'}>
        {label}
      </label>
      <select
        id={id}
        className="field"
        value={value}
        onChange={({ target }) => onChange(titled[target.selectedIndex].value)}
      >
        {titled.map(({ value, title }) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}
