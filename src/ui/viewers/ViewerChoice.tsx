import './viewers.css';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { Interpretation } from '../../browser/views/interpretText';
import { detectMediaType } from '../../browser/views/mediaType';
import { readSettings, resolveSettings } from '../../core/figures/settings';
import type { Selection } from '../../core/model/selection';
import { Boundary } from '../controls/Boundary';
import { ErrorNotice, Pending, Warnings } from '../controls/Notice';
import { inBackground } from '../runner/background';

import { TEXT, viewersFor } from './registry';
import { useTask } from './useTask';
import type { ChoiceProps, Shown, Viewer, ViewerProps } from './viewer';

/** A longer text is shown as text only: reading it unasked would hold up the other viewers' work. */
const MOST_CHARACTERS_READ = 10_000_000;

interface Choice {
  viewer: Viewer;
  /** Set where the viewer shows the data that was read from a text. */
  read?: Interpretation;
}

function choicesFor(props: Shown, read?: Interpretation): Choice[] {
  const own = viewersFor(props).map((viewer) => ({ viewer }));
  const others = (read ? viewersFor({ value: read.value, sides: [] }) : [])
    .filter((viewer) => viewer !== TEXT)
    .map((viewer) => ({ viewer, read }));
  return read?.warnings.length ? [...own, ...others] : [...others, ...own];
}

function Failed({ viewer, error, ...props }: ViewerProps & Choice & { error: unknown }): ReactNode {
  return (
    <>
      <ErrorNotice error={error} />
      <p className="muted">
        The {viewer.title} viewer failed, but the result is not damaged
        {viewer === TEXT ? ' and can be downloaded.' : '. Here it is as text.'}
      </p>
      {viewer !== TEXT && (
        <Boundary>
          <TEXT.Component {...props} />
        </Boundary>
      )}
    </>
  );
}

const NO_SELECTION: Selection = [];
const identify = ({ name, title }: Viewer): string => name ?? title;

type ChoicesProps = ChoiceProps & Pick<Choice, 'read'>;

function Choices({ children, read, onView, ...props }: ChoicesProps): ReactNode {
  const [choices] = useState(() => choicesFor(props, read));
  const { view, presentation } = props;
  const chosen = choices.find((each) => identify(each.viewer) === view.viewer) ?? choices[0];
  const { viewer } = chosen;
  // A viewer without a name has no settings, and ignores those that it gets.
  const { name = 'table' } = viewer;
  const value = chosen.read?.value ?? props.value;
  const saved = view.settings[name];
  const settings = useMemo(
    () => resolveSettings(name, { value, presentation }, saved),
    [name, value, presentation, saved],
  );
  const shared: ViewerProps = {
    ...props,
    Inner: ViewerChoice,
    settings,
    onChange: (changed) =>
      onView((old) => ({
        ...old,
        viewer: name,
        settings: {
          ...old.settings,
          [name]: readSettings(name, { ...settings, ...old.settings[name], ...changed }),
        },
      })),
    selection: view.selection ?? NO_SELECTION,
    onSelect: (selection) => onView((old) => ({ ...old, selection })),
  };
  return (
    <>
      <div className="toolbar">
        {choices.length > 1 && (
          <div className="segmented" role="group" aria-label="View as">
            {choices.map((choice, key) => (
              <button
                key={key}
                aria-pressed={choice === chosen}
                onClick={() => onView((old) => ({ ...old, viewer: identify(choice.viewer) }))}
              >
                {choice.viewer.title}
              </button>
            ))}
          </div>
        )}
        {children}
      </div>
      <Warnings warnings={chosen.read?.warnings ?? []} />
      <Boundary
        key={choices.indexOf(chosen)}
        fallback={(error) => <Failed {...shared} viewer={viewer} error={error} />}
      >
        <viewer.Component {...shared} value={value} />
      </Boundary>
    </>
  );
}

/**
 * A value in the viewer that fits it best, with a choice of the others. A text also gets the
 * viewers of what it holds, by its media type, its `name` or its content.
 */
export function ViewerChoice({ name, value, ...props }: ChoiceProps): ReactNode {
  const typed = useMemo(
    () => (value.kind === 'text' ? { ...value, mediaType: detectMediaType(value, name) } : value),
    [value, name],
  );
  const readable = typed.kind === 'text' && typed.text.length <= MOST_CHARACTERS_READ;
  const { result, done } = useTask(
    useCallback(
      () => (readable ? inBackground('interpretText', typed) : undefined),
      [readable, typed],
    ),
  );
  return readable && !done ? <Pending /> : <Choices {...props} value={typed} read={result} />;
}
