import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { Boundary } from '../controls/Boundary';
import { ErrorNotice, Warnings } from '../controls/Notice';
import { inBackground } from '../runner/background';
import { Pending } from './parts';
import { TEXT, viewersFor } from './registry';
import type { Interpretation } from '../../browser/views/interpretText';
import { detectMediaType } from './text/mediaType';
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
        The {viewer.title} viewer failed, but the result is unharmed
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

function Choices({ children, read, ...props }: ChoiceProps & Pick<Choice, 'read'>): ReactNode {
  const [choices] = useState(() => choicesFor(props, read));
  const [chosen, choose] = useState(choices[0]);
  const { viewer } = chosen;
  return (
    <>
      <div className="toolbar">
        {choices.length > 1 && (
          <div className="segmented" role="group" aria-label="View as">
            {choices.map((choice, key) => (
              <button key={key} aria-pressed={choice === chosen} onClick={() => choose(choice)}>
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
        fallback={(error) => (
          <Failed {...props} Inner={ViewerChoice} viewer={viewer} error={error} />
        )}
      >
        <viewer.Component
          {...props}
          Inner={ViewerChoice}
          value={chosen.read?.value ?? props.value}
        />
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
