import * as v from 'valibot';
import type { Data, DataOf, Kind, Text } from '../../core/model/data';
import { exposeValue } from '../../core/model/firstRelease';
import { addOwnTool, checkShape, KINDS, runOwn } from './own';

export interface OwnViewer<K extends Kind = Kind> {
  /** What a macro calls it, in lower case. Patina's own names will never have an underscore. */
  name: string;
  /** What the workbench calls it. */
  title: string;
  kinds: readonly K[];
  /** A whole SVG or HTML document. It runs under Node. */
  render(value: DataOf<K>): string | Promise<string>;
}

const VIEWER = v.object({
  name: v.string(),
  title: v.string(),
  kinds: KINDS,
  render: v.function(),
});
const SVG = /^\s*(<\?xml[^>]*>\s*)?(<!doctype svg[^>]*>\s*)?<svg\b/i;

const viewers: OwnViewer[] = [];

export const ownViewers = (): readonly OwnViewer[] => viewers;

export async function renderDocument(viewer: OwnViewer, value: Data): Promise<Text> {
  const text = await runOwn(viewer.name, () => viewer.render(exposeValue(value)));
  checkShape(v.string(), text, viewer.name);
  return { kind: 'text', text, mediaType: SVG.test(text) ? 'image/svg+xml' : 'text/html' };
}

/** Adds a viewer: the last step of a macro that prints its document, and a choice in `patina open`. */
export function registerViewer<const K extends Kind>(viewer: OwnViewer<K>): void {
  checkShape(VIEWER, viewer, 'registerViewer');
  // It is only ever given values of its own kinds.
  const own = viewer as unknown as OwnViewer;
  const { name, title, kinds } = own;
  const description = `${title}, as a document.`;
  addOwnTool(
    { name, summary: title, description, takes: kinds, gives: 'text', options: {} },
    async (input) => ({ value: await renderDocument(own, input), method: title }),
  );
  viewers.push(own);
}
