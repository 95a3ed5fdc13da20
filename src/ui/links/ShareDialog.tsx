import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { Draft } from '../../browser/tasks/input';
import { writeOut } from '../../core/macro/edit';
import { checkMacro } from '../../core/macro/check';
import { count } from '../../core/model/words';
import { findOptionLinks } from '../../history/links';
import { Checkbox } from '../controls/Checkbox';
import { CopyButton } from '../controls/CopyButton';
import { Dialog } from '../controls/Dialog';
import { ErrorNotice, Warnings } from '../controls/Notice';
import { useHistory, useSavedMacros } from '../state/history';
import { useWorkbench } from '../state/workbench';
import { encodeLink } from './link';

/** Mail and chat programs often cut a longer link. */
const LONGEST_SAFE = 8_000;

/** Why a link cannot carry this input, if it cannot. */
function inputObstacle({ attachments }: Draft, linked?: boolean): string | undefined {
  if (attachments.length) return 'A link cannot carry attached files. Send them with the link.';
  if (linked) {
    return 'The input names a row of your history, which a link cannot carry. Download it, and send it with the link.';
  }
  return undefined;
}

export function ShareDialog(props: { linked?: boolean; onClose: () => void }): ReactNode {
  const { linked, onClose } = props;
  const { draft, macro: typed } = useWorkbench();
  const saved = useSavedMacros();
  const { inputs, rows } = useHistory();
  const writtenOut = writeOut(typed, saved);
  const obstacle = inputObstacle(draft, linked);
  const [withInput, setWithInput] = useState(true);
  const link = {
    macro: writtenOut ?? typed,
    input: withInput && !obstacle ? draft.text : undefined,
  };
  const { data, error } = useQuery({
    queryKey: ['link', link],
    queryFn: () => encodeLink(link),
    gcTime: 0,
  });
  const address = data ? new URL(`#${data}`, location.href).href : '';
  const options = checkMacro(typed, { saved }).plan.steps.flatMap(findOptionLinks);
  const warnings = [
    obstacle,
    writtenOut === undefined &&
      'The macro calls a saved macro that cannot be written out in its place. Send that one too.',
    options.some(({ target }) => [...inputs, ...rows].some(({ label }) => label === target)) &&
      'An option names a row of your history. In another history, that label means something else.',
    address.length > LONGEST_SAFE &&
      `The link has ${count(address.length, 'character')}, and some mail and chat programs will cut it.`,
  ];
  return (
    <Dialog title="Share as a link" onClose={onClose}>
      <p className="muted">
        The link fills the editors and waits for Run. Its contents come after the #, so no server
        sees them.
      </p>
      {!obstacle && (
        <Checkbox label="Include the input" checked={withInput} onChange={setWithInput} />
      )}
      <div className="toolbar">
        <input
          className="field spacer"
          aria-label="Link"
          readOnly
          value={address}
          onFocus={({ target }) => target.select()}
        />
        <CopyButton variant="primary" text={address} data-autofocus />
      </div>
      <ErrorNotice error={error} />
      <Warnings warnings={warnings.filter((warning) => typeof warning === 'string')} />
    </Dialog>
  );
}
