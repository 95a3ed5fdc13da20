import { useRef, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button';

interface FileButtonProps extends ButtonProps {
  multiple?: boolean;
  /** Picks a folder, and gives all the files under it. */
  folder?: boolean;
  onFiles: (files: File[]) => void;
}

/** A button that opens the file picker. */
export function FileButton({ multiple, folder, onFiles, ...button }: FileButtonProps): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => picker.current?.click()} />
      <input
        ref={picker}
        type="file"
        hidden
        multiple={multiple}
        {...(folder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          // Or picking the same file again would be no change.
          target.value = '';
        }}
      />
    </>
  );
}
