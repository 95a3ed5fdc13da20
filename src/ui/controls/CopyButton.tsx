import { Check, Copy } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button';

export function CopyButton({ text, ...button }: ButtonProps & { text: string }): ReactNode {
  const [last, setLast] = useState<{ text: string; copied: boolean }>();
  const copy = async (): Promise<void> => navigator.clipboard.writeText(text);
  const tried = last?.text === text ? last : undefined;
  return (
    <Button
      {...button}
      icon={tried?.copied ? Check : Copy}
      aria-live="polite"
      onClick={() =>
        void copy().then(
          () => setLast({ text, copied: true }),
          () => setLast({ text, copied: false }),
        )
      }
    >
      {!tried ? 'Copy' : tried.copied ? 'Copied' : 'Not allowed. Copy it by hand.'}
    </Button>
  );
}
