import type { ComponentType, ReactNode } from 'react';
import type { Settings, ViewName } from '../../core/figures/settings';
import type { Data, DataOf, Kind } from '../../core/model/data';
import type { Presentation, SideResult } from '../../core/model/output';
import type { Selection } from '../../core/model/selection';
import type { SavedView } from '../../core/model/view';
import { lazyNamed } from '../lazyNamed';

/** A result, a side result or a part of an input. */
export interface Shown<K extends Kind = Kind> {
  value: DataOf<K>;
  /** The figure that a tool asked for, or the text that a writer printed. */
  presentation?: Presentation;
  /** The format that its text is in, if not its kind's own. */
  naturalFormat?: string;
  /** The side results that came with the value. */
  sides: readonly SideResult[];
}

interface Surroundings {
  view: SavedView;
  /** `O7` or `I2`. It also serves as the stem of a saved file's name. */
  label: string;
  /** Stores a selection as a new `Ix`, and loads it as the input. */
  onNewInput: (data: Data) => void;
  /** Stores a selection as a new `Ix`, and runs a macro on it. */
  onRun: (data: Data, macro: string) => void;
}

export interface ChoiceProps extends Shown, Surroundings {
  /** The name of a side result or a file. */
  name?: string;
  onView: (update: (view: SavedView) => SavedView) => void;
  /** The end of the toolbar. */
  children?: ReactNode;
}

export interface SettingsProps<Name extends ViewName> {
  settings: Settings<Name>;
  onChange: (changed: Partial<Settings<Name>>) => void;
}

export interface SelectionProps {
  selection: Selection;
  onSelect: (selection: Selection) => void;
}

/**
 * A viewer keeps only passing state, such as what the pointer is on. It is as wide as its panel
 * and sets its own height; `var(--viewer-height)` is the most that fits the window.
 */
export interface ViewerProps<K extends Kind = Kind, Name extends ViewName = ViewName>
  extends Shown<K>, Surroundings, SettingsProps<Name>, SelectionProps {
  /** Shows a value that lies within this one, with its own choice of viewers. */
  Inner: ComponentType<ChoiceProps>;
}

interface Declaration<K extends Kind, Name extends ViewName> {
  title: string;
  kinds: readonly K[];
  /** The name of its settings. It opens first for a result that is presented as this figure. */
  name?: Name;
  /** Narrows the values that it is offered for. It runs on the UI thread, so it must be quick. */
  fits?(
    value: DataOf<K>,
    presentation: Presentation | undefined,
    sides: readonly SideResult[],
  ): boolean;
  load: () => Promise<ComponentType<ViewerProps<K, Name>>>;
}

export interface Viewer extends Omit<Declaration<Kind, ViewName>, 'load'> {
  Component: ComponentType<ViewerProps>;
}

export function defineViewer<const K extends Kind, Name extends ViewName = ViewName>({
  load,
  ...rest
}: Declaration<K, Name>): Viewer {
  // It only gets values of its own kinds, and settings that were read under its own name.
  return { ...rest, Component: lazyNamed(load) } as unknown as Viewer;
}
