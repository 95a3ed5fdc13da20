import './macros.css';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { STANDARD_MACROS, type NamedMacro } from '../../core/macro/standard';
import { deleteMacro, saveMacro } from '../../history/macros';
import { Button } from '../controls/Button';
import { MacroText } from '../editor/MacroText';
import { announceChange } from '../state/changes';
import { useHistory, useSavedMacros } from '../state/history';
import { goTo, toHref } from '../state/route';
import { tell, tellFailure } from '../state/toasts';
import { replaceEditors } from '../state/workbench';
import { listRecentMacros } from '../../history/lineage';
import { ExampleButton } from './ExampleButton';

const MOST_RECENT = 10;

async function remove(macro: NamedMacro): Promise<void> {
  await deleteMacro(macro.name);
  announceChange('macros');
  const run = (): void => void saveMacro(macro).then(() => announceChange('macros'), tellFailure);
  tell(`Deleted ${macro.name}.`, { action: { title: 'Undo', run } });
}

function load(macro: string): void {
  replaceEditors({ macro }, 'The macro is loaded.');
  goTo('input');
}

interface MacroListProps {
  title: string;
  macros: readonly (Partial<NamedMacro> & { text: string })[];
  /** Shown in place of an empty list. */
  none?: ReactNode;
  deletable?: boolean;
}

function MacroList({ title, macros, none, deletable }: MacroListProps): ReactNode {
  return (
    <section className="card">
      <h2>{title}</h2>
      <ul className="macro-list">
        {macros.map(({ name, title, text }) => (
          <li key={name ?? text}>
            <div className="spacer">
              {name && (
                <p>
                  <strong>{name}</strong> <span className="muted">{title}</span>
                </p>
              )}
              <MacroText text={text} />
            </div>
            {deletable && name && (
              <Button
                variant="quiet"
                icon={Trash2}
                title={`Delete ${name}`}
                onClick={() => void remove({ name, title, text }).catch(tellFailure)}
              />
            )}
            {name && !deletable && <ExampleButton name={name} macro={text} />}
            <Button aria-label={`Load ${name ?? text}`} onClick={() => load(text)}>
              Load
            </Button>
          </li>
        ))}
        {!macros.length && <li className="muted">{none}</li>}
      </ul>
    </section>
  );
}

export function MacrosScreen(): ReactNode {
  const recent = listRecentMacros(useHistory()).slice(0, MOST_RECENT);
  return (
    <div className="screen">
      <h1>Macros</h1>
      <p className="muted">
        Load a macro to edit or run it. You can also call a saved or standard macro by its name,
        like a tool.
      </p>
      <MacroList
        title="Saved"
        macros={useSavedMacros()}
        none={
          <span>
            You have no saved macros yet. To save one, press Save above the{' '}
            <a href={toHref('input')}>macro editor</a>.
          </span>
        }
        deletable
      />
      <MacroList title="Standard" macros={STANDARD_MACROS} />
      <MacroList
        title="Recently run"
        macros={recent.map((text) => ({ text }))}
        none="Nothing has been run yet. Any Example above is ready to run."
      />
    </div>
  );
}
