import type { ReactNode } from 'react';
import { Pending } from '../../controls/Notice';

import { addViewer } from '../registry';
import { DocumentView } from '../text/DocumentView';
import { useBackground } from '../useTask';
import { defineViewer, type ViewerProps } from '../viewer';
import type { Served } from './offerServed';

/** The plugin's code runs under Node, so the page only ever gets a document to show in a sandbox. */
function ServedViewer({ name, value, label }: ViewerProps & { name: string }): ReactNode {
  const address = new URL(`viewers/${encodeURIComponent(name)}`, location.href).href;
  const { result, error } = useBackground('requestDocument', address, value);
  if (result === undefined) return <Pending error={error} />;
  return <DocumentView text={result} label={label} />;
}

export function addServedViewers(viewers: readonly Served[]): void {
  for (const { name, title, kinds } of viewers) {
    const Own = (props: ViewerProps): ReactNode => <ServedViewer {...props} name={name} />;
    addViewer(defineViewer({ title, kinds, load: () => Promise.resolve(Own) }));
  }
}
