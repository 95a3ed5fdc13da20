import { useEffect, useState } from 'react';
import { tell, tellFailure } from '../state/toasts';
import { droppedFiles } from './droppedFiles';
import { openFiles } from './files';

/** Takes files that are dropped anywhere in the window. True while some are held over it. */
export function useFileDrop(): boolean {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const listen = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHeld(event.type === 'dragover' || (event.type === 'dragleave' && !!event.relatedTarget));
      if (event.type !== 'drop') return;
      droppedFiles(event.dataTransfer)
        .then((files) => (files.length ? openFiles(files) : tell('Nothing in the drop is a file.')))
        .catch(tellFailure);
    };
    const types = ['dragover', 'dragleave', 'drop'] as const;
    for (const type of types) addEventListener(type, listen);
    return () => types.forEach((type) => removeEventListener(type, listen));
  }, []);
  return held;
}
