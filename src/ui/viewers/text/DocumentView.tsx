import type { ReactNode } from 'react';
import { detectMediaType } from '../../../browser/views/mediaType';
import { SVG_TYPE } from '../../../core/figures/svg';
import { Toolbar } from '../parts';
import type { ViewerProps } from '../viewer';
import { SvgView } from './SvgView';

/** Comes before the document's own markup, which can add to a policy but never loosen it. */
const HEAD = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"><base target="_blank">`;

/**
 * An SVG picture or an HTML page from anywhere. The empty `sandbox` gives the page an origin of its
 * own and no scripts, forms or new windows, so no link leads to another site; the policy stops all fetching.
 */
export function DocumentView({ text, label }: { text: string; label: string }): ReactNode {
  if (detectMediaType({ text, mediaType: '' }) === SVG_TYPE)
    return <SvgView text={text} label={label} />;
  return (
    <div className="viewer">
      <Toolbar>
        <span className="muted small">
          This page is shown without its scripts and links. Download it to use them.
        </span>
      </Toolbar>
      <iframe
        className="scroller document"
        title={`Page of ${label}`}
        sandbox=""
        srcDoc={HEAD + text}
      />
    </div>
  );
}

export function DocumentViewer({ value, label }: ViewerProps<'text'>): ReactNode {
  const View = detectMediaType(value) === SVG_TYPE ? SvgView : DocumentView;
  return <View text={value.text} label={label} />;
}
