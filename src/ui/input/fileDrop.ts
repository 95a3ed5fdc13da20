import { create } from 'zustand';
import { goTo } from '../state/route';
import { tell, tellFailure } from '../state/toasts';
import { droppedFiles } from './droppedFiles';
import { openFiles } from './files';

/** Whether files are being held over the window. */
export const useFileDrop = create(() => ({ held: false }));

async function take(transfer: DataTransfer): Promise<void> {
  const files = await droppedFiles(transfer);
  if (!files.length) return tell('What you dropped contains no file.');
  await openFiles(files);
  goTo('input');
}

function listen(event: DragEvent): void {
  const { type, dataTransfer, relatedTarget } = event;
  if (!dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  useFileDrop.setState({ held: type === 'dragover' || (type === 'dragleave' && !!relatedTarget) });
  if (type === 'drop') take(dataTransfer).catch(tellFailure);
}

/** On every screen: a browser would otherwise leave the page, and its running steps, for the file. */
export function takeDroppedFiles(): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, listen);
}
