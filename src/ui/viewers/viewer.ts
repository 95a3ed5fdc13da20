import type { ComponentType, ReactNode } from 'react';
import type { Data, DataOf, Kind } from '../../core/model/data';
import type { Presentation, SideResult } from '../../core/model/output';
import { lazyNamed } from '../lazyNamed';

/** A result, a side result or a part of an input. */
export interface Shown<K extends Kind = Kind> {
  value: DataOf<K>;
  /** The figure's settings, or the text that a writer printed. */
  presentation?: Presentation;
  /** The format that its text is in, if not its kind's own. */
  naturalFormat?: string;
  /** The side results that came with the value. */
  sides: readonly SideResult[];
}

/**
 * A viewer is as wide as its panel and sets its own height; `var(--viewer-height)` is the most
 * that fits the window. The panel around it offers the value's downloads.
 */
export interface ViewerProps<K extends Kind = Kind> extends Shown<K> {
  /** `O7` or `I2`. It also serves as the stem of a saved file's name. */
  label: string;
  /** Stores a selection as a new `Ix`, and loads it as the input. */
  onNewInput: (data: Data) => void;
  /** Stores a selection as a new `Ix`, and runs a macro on it. */
  onRun: (data: Data, macro: string) => void;
  /** Shows a value that lies within this one, with its own choice of viewers. */
  Inner: ComponentType<ChoiceProps>;
}

export interface ChoiceProps extends Omit<ViewerProps, 'Inner'> {
  /** Of a side result or a file. */
  name?: string;
  /** The end of the toolbar. */
  children?: ReactNode;
}

interface Declaration<K extends Kind> {
  title: string;
  kinds: readonly K[];
  /** The figures that it shows: it opens first for an output that is presented as one of them. */
  figures?: readonly string[];
  /** Narrows the values that it is offered for. It runs on the UI thread, so it must be quick. */
  fits?(
    value: DataOf<K>,
    presentation: Presentation | undefined,
    sides: readonly SideResult[],
  ): boolean;
  load: () => Promise<ComponentType<ViewerProps<K>>>;
}

export interface Viewer extends Omit<Declaration<Kind>, 'load'> {
  Component: ComponentType<ViewerProps>;
}

export function defineViewer<const K extends Kind>({ load, ...rest }: Declaration<K>): Viewer {
  // `viewersFor` only offers it values of its own kinds.
  return { ...rest, Component: lazyNamed(load) } as unknown as Viewer;
}
