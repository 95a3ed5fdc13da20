import type { OptionRecord } from './options';
import type { Selection } from './selection';

/** How the user left a result on the screen. It is plain JSON, and is stored with the result. */
export interface SavedView {
  /** The viewer that was chosen. */
  viewer?: string;
  /** The settings that were changed, by the name of the figure or viewer. */
  settings: Record<string, OptionRecord>;
  selection?: Selection;
}
