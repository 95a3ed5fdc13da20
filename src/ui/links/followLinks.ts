import { toDraft } from '../input/files';
import { tellFailure } from '../state/toasts';
import { openResult, replaceEditors } from '../state/workbench';
import { decodeLink } from './link';

async function follow(): Promise<void> {
  const { macro, input } = await decodeLink(location.hash.slice(1));
  if (macro === undefined && input === undefined) return;
  replaceEditors(
    {
      ...(macro !== undefined && { macro }),
      ...(input !== undefined && { draft: toDraft(input, 'the link’s input') }),
    },
    'The link has filled the editors.',
  );
  // An earlier result beside the new macro would look like its result.
  openResult(undefined);
  // Or a reload would undo every edit made since.
  history.replaceState(null, '', location.pathname + location.search);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

/** Fills the editors from the address, now and whenever it changes. A link runs nothing. */
export function followLinks(): Promise<void> {
  const listener = (): Promise<void> => follow().catch(tellFailure);
  addEventListener('hashchange', () => void listener());
  return listener();
}
