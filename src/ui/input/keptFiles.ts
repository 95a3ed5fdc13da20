/** Attachments outlast a reload. They are too large for local storage, which only names them. */
import { list } from '../../core/model/words';
import { findAttachments, keepAttachments } from '../../history/attachments';
import { tell } from '../state/toasts';
import { useWorkbench } from '../state/workbench';

async function restore(): Promise<void> {
  const { awaited } = useWorkbench.getState();
  if (!awaited.length) return;
  const files = await findAttachments(awaited.map(({ id }) => id)).catch(() => []);
  // A link or the user has replaced the input meanwhile.
  if (useWorkbench.getState().awaited !== awaited) return;
  const found = awaited.flatMap(({ id, name }, index) => {
    const file = files[index];
    // A browser that refuses Blobs has kept only the bytes.
    return file ? { id, file: file instanceof File ? file : new File([file], name) } : [];
  });
  useWorkbench.setState(({ draft }) => ({
    draft: { ...draft, attachments: [...found, ...draft.attachments] },
    awaited: [],
  }));
  const lost = awaited.filter((_, index) => !files[index]).map(({ name }) => name);
  if (!lost.length) return;
  const them = lost.length > 1 ? 'them' : 'it';
  tell(`The browser did not keep ${list(lost, 'and', 3)}. Attach ${them} again.`, {
    tone: 'warning',
  });
}

let restoring = Promise.resolve();

/** Until then, the input lacks the files that it had before a reload. */
export const filesRestored = (): Promise<void> => restoring;

export function keepAttachedFiles(): void {
  restoring = restore();
  // One after another, so that the last change is also the last to be stored.
  let saving = Promise.resolve();
  useWorkbench.subscribe(({ draft: { attachments } }, before) => {
    if (attachments === before.draft.attachments) return;
    if (!attachments.length && !before.draft.attachments.length) return;
    // The files are still there to be run; if a reload loses them, `restore` says so.
    saving = saving.then(() => keepAttachments(attachments)).catch(() => undefined);
  });
}
