import { useId, type ReactNode } from 'react';
import { parseValue } from '../../core/macro/options';
import type { OptionSyntax } from '../../core/macro/syntax';
import type { OptionValue } from '../../core/model/options';
import { describeAllowed, type OptionSpec } from '../../core/tools/option';
import { useLibraryNames } from '../libraries/useLibraryNames';
import { useSources } from '../state/sources';

interface OptionFieldProps {
  name: string;
  spec: OptionSpec;
  /** The option as the macro gives it, valid or not. */
  given?: OptionSyntax;
  onChange: (value: OptionValue) => void;
}

function SourceList({ id, libraries }: { id: string; libraries: boolean }): ReactNode {
  return (
    <datalist id={id}>
      {useLibraryNames(libraries).map((name) => (
        <option key={name} value={name} label="library" />
      ))}
      {useSources().map(({ label, summary }) => (
        <option key={label} value={label} label={summary} />
      ))}
    </datalist>
  );
}

export function OptionField({ name, spec, given, onChange }: OptionFieldProps): ReactNode {
  const id = useId();
  const typed = given?.value?.text;
  const value = given && parseValue(spec, typed);
  const invalid = !!given && value === undefined;
  const common = { id, 'aria-describedby': `${id}-help`, 'aria-invalid': invalid };

  function control(): ReactNode {
    if (spec.type === 'flag') {
      const checked = value === true;
      return (
        <input {...common} type="checkbox" checked={checked} onChange={() => onChange(!checked)} />
      );
    }
    if (spec.type === 'choice') {
      return (
        <select
          {...common}
          className="field"
          value={invalid ? '' : String(value ?? spec.default ?? '')}
          onChange={({ target }) => onChange(target.value === spec.default ? '' : target.value)}
        >
          {(invalid || spec.default === undefined) && (
            <option value="">{invalid ? typed : 'not set'}</option>
          )}
          {spec.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      );
    }
    const namesSource = spec.type === 'source' || spec.type === 'library';
    const required = 'required' in spec && spec.required;
    return (
      <>
        <input
          {...common}
          className="field"
          list={namesSource ? `${id}-list` : undefined}
          placeholder={String(spec.default ?? (required ? 'required' : 'not set'))}
          spellCheck={false}
          autoComplete="off"
          value={typed ?? ''}
          onChange={({ target }) => onChange(target.value)}
        />
        {namesSource && <SourceList id={`${id}-list`} libraries={spec.type === 'library'} />}
      </>
    );
  }

  return (
    <div className="option-field">
      <label htmlFor={id}>
        {spec.label} <code className="macro-option">-{name}</code>
      </label>
      {control()}
      <p id={`${id}-help`}>
        {invalid && <span className="fault">This option takes {describeAllowed(spec)}. </span>}
        {spec.help}
      </p>
    </div>
  );
}
