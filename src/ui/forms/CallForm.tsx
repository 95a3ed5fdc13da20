import './forms.css';
import { useId, useState, type ReactNode } from 'react';
import { optionIn, getOptionsText, withOption, withOptionsText } from '../../core/macro/edit';
import type { CallSyntax } from '../../core/macro/syntax';
import { count } from '../../core/model/words';
import type { Tool } from '../../core/tools/tool';
import { OptionField } from './OptionField';

/** A form has no state of its own: it reads a call in a macro's text, and rewrites that text. */
interface CallFormProps {
  tool: Tool;
  text: string;
  call: CallSyntax;
  onChange: (text: string) => void;
}

function FreeOptions({ text, call, onChange }: CallFormProps): ReactNode {
  const id = useId();
  // Half-typed text stays here until it is options and nothing else.
  const [typed, setTyped] = useState<string>();
  const invalid = typed !== undefined && withOptionsText(text, call, typed) === undefined;
  return (
    <div className="option-field free-options">
      <label htmlFor={id}>Options as text</label>
      <input
        id={id}
        className="field"
        placeholder="-option value"
        spellCheck={false}
        autoComplete="off"
        aria-invalid={invalid}
        value={typed ?? getOptionsText(text, call)}
        onChange={({ target }) => {
          setTyped(target.value);
          onChange(withOptionsText(text, call, target.value) ?? text);
        }}
        onBlur={() => setTyped(undefined)}
      />
      {invalid && <p className="fault">Write options only, each as -name or -name value.</p>}
    </div>
  );
}

export function CallForm(props: CallFormProps): ReactNode {
  const { tool, text, call, onChange } = props;
  const names = Object.keys(tool.options);
  const advanced = names.filter((name) => tool.options[name].advanced);
  const [advancedInUse] = useState(advanced.some((name) => optionIn(call, name)));
  const field = (name: string): ReactNode => (
    <OptionField
      key={name}
      name={name}
      spec={tool.options[name]}
      given={optionIn(call, name)}
      onChange={(value) => onChange(withOption(text, call, name, value))}
    />
  );
  if (!names.length) return <p className="muted small">{tool.name} has no options.</p>;
  return (
    <div className="stack">
      {names.filter((name) => !advanced.includes(name)).map(field)}
      {advanced.length > 0 && (
        <details className="more-options" open={advancedInUse}>
          <summary>{count(advanced.length, 'more option')}</summary>
          <div className="stack">{advanced.map(field)}</div>
        </details>
      )}
      <FreeOptions {...props} />
    </div>
  );
}
