import { uniqueName } from '../../browser/lifeLock';
import type { Draft } from '../../browser/tasks/input';
import { isSystemFile } from '../../core/formats/input/skippedFiles';
import { list } from '../../core/model/words';
import type { Attachment } from '../../history/attachments';
import { importHistory } from '../history/actions';
import { EXAMPLE } from '../state/example';
import { tell, tellFailure } from '../state/toasts';
import { replaceEditors, setDraft, useWorkbench } from '../state/workbench';

/** More text than this makes a text field slow, and becomes an attachment. */
export const MOST_EDITOR_BYTES = 100_000;

export function attach(file: File): Attachment {
  return { id: uniqueName('file'), file };
}

/** Text as an input: in the editor if it is short enough. */
export function toDraft(text: string, name: string): Draft {
  if (text.length <= MOST_EDITOR_BYTES) return { text, attachments: [] };
  return { text: '', attachments: [attach(new File([text], name))] };
}

const readText = (blob: Blob): Promise<string> => blob.text().catch(() => '');

/** A file's text, if it is small and plain UTF-8. The readers deal with any other encoding. */
async function editableText(file: File): Promise<string | undefined> {
  if (file.size > MOST_EDITOR_BYTES) return undefined;
  const text = await readText(file);
  return text && !/[\0\uFFFD]/.test(text) ? text.replace(/\r\n?/g, '\n') : undefined;
}

async function isExportedHistory(file: File): Promise<boolean> {
  const start = await readText(file.slice(0, 40));
  return start.startsWith('{"format":"patina-history"');
}

/** Makes files the input, in place of what was there. */
export async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length === 1 && (await isExportedHistory(files[0]))) {
    const run = (): void => void importHistory(files[0]).catch(tellFailure);
    return tell(`${files[0].name} is an exported history.`, {
      action: { title: 'Import it', run },
    });
  }
  const text = files.length === 1 ? await editableText(files[0]) : undefined;
  const draft = text ? { text, attachments: [] } : { text: '', attachments: files.map(attach) };
  const names = files.map(({ name }) => name);
  replaceEditors({ draft }, `The input is now ${list(names, 'and', 3)}.`);
}

/** A picked folder's files, named by their paths as those of a dropped one are. */
export function openFolder(files: readonly File[]): Promise<void> {
  return openFiles(
    files
      .filter((file) => !isSystemFile(file.webkitRelativePath))
      .map((file) => new File([file], file.webkitRelativePath))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  );
}

/** Adds files to the input. The example makes way, since nobody means to mix it with their data. */
export function addFiles(files: readonly File[]): void {
  const { text, attachments } = useWorkbench.getState().draft;
  setDraft({
    text: text === EXAMPLE.text ? '' : text,
    attachments: [...attachments, ...files.map(attach)],
  });
}
