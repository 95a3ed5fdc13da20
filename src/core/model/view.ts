import type { OptionRecord } from './options';
import type { Selection } from './selection';

/** How the user left a result on the screen. It is plain JSON, and is stored with the result. */
export interface SavedView {
  /** The viewer that was chosen. */
  viewer?: string;
  /** By the name of the figure or viewer. They take the place of those that its tool gave. */
  settings: Record<string, OptionRecord>;
  selection?: Selection;
}
