import { Copy } from 'lucide-react';
import { useCallback, useMemo, type ReactNode } from 'react';
import { cellsIn } from '../../../core/figures/surface';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { Pending } from '../../controls/Notice';
import { inBackground } from '../../runner/background';
import { Scroller } from '../canvas/Scroller';
import { useViewport } from '../canvas/viewport';
import { copyText } from '../copyText';

import { useTask } from '../useTask';
import type { ViewerProps } from '../viewer';
import { lineStarts } from './lines';

/** Up to here the whole text is in the document, where the browser can search and select it. */
const MOST_CHARACTERS_WHOLE = 100_000;
const LINE_HEIGHT = 20;

function LongText({ text }: { text: string }): ReactNode {
  const starts = useMemo(() => lineStarts(text), [text]);
  const viewport = useViewport();
  const lines = starts.length - 1;
  const { y, height } = viewport.view;
  const [from, to] = cellsIn(y, height, LINE_HEIGHT, lines);
  const shown = starts
    .slice(from, to)
    .map((start, i) => text.slice(start, starts[from + i + 1]).replace(/\n$/, ''));
  return (
    <Scroller
      viewport={viewport}
      label={`Text of ${count(lines, 'line')}`}
      height={lines * LINE_HEIGHT}
    >
      <pre
        className="long-text"
        style={{ lineHeight: `${LINE_HEIGHT}px`, top: from * LINE_HEIGHT - y }}
      >
        {shown.join('\n')}
      </pre>
    </Scroller>
  );
}

/** What a writer printed, or any value in its natural text form. */
export function TextViewer({ value, presentation, naturalFormat }: ViewerProps): ReactNode {
  const own =
    presentation?.type === 'text'
      ? presentation.text
      : value.kind === 'text'
        ? value.text
        : undefined;
  const { result, error } = useTask(
    useCallback(
      () => (own === undefined ? inBackground('naturalText', value, naturalFormat) : undefined),
      [own, value, naturalFormat],
    ),
  );
  const text = own ?? result;
  if (text === undefined) return <Pending error={error} />;
  if (!text) return <p className="muted">The text is empty, because there was nothing to list.</p>;
  return (
    <div className="text-viewer">
      {text.length > MOST_CHARACTERS_WHOLE ? (
        <LongText text={text} />
      ) : (
        <pre className="scroller" role="group" aria-label="Text" tabIndex={0}>
          {text}
        </pre>
      )}
      <Button icon={Copy} title="Copy the text" onClick={() => copyText(text)} />
    </div>
  );
}
