import { useCallback, useLayoutEffect, useRef, useState, type MouseEvent } from 'react';
import type { Box } from '../../../core/figures/surface';

/** Browsers cap the size of an element; past this, a pixel of scrolling moves more than one. */
export const MOST_SCROLLED = 8_000_000;

export interface Viewport {
  element: HTMLElement | null;
  attach: (element: HTMLElement | null) => void;
  /** The part of the content that is in sight. Its size is 0 until it has been measured. */
  view: Box;
  /** The same at this moment: `view` follows a scroll only in the next frame. */
  read: () => Box;
  scrollTo: (x: number, y: number) => void;
}

function measureStretch({ dataset, clientHeight }: HTMLElement): number {
  const height = Number(dataset.height);
  return height > MOST_SCROLLED ? (height - clientHeight) / (MOST_SCROLLED - clientHeight) : 1;
}

function getViewBox(element: HTMLElement): Box {
  return {
    x: Math.max(0, Math.round(element.scrollLeft)),
    y: Math.max(0, Math.round(element.scrollTop * measureStretch(element))),
    width: element.clientWidth,
    height: element.clientHeight,
  };
}

/** Follows the scrolling and the size of a `Scroller`. */
export function useViewport(): Viewport {
  const [element, attach] = useState<HTMLElement | null>(null);
  const [view, setView] = useState<Box>({ x: 0, y: 0, width: 0, height: 0 });

  useLayoutEffect(() => {
    if (!element) return;
    const read = (): void => setView(getViewBox(element));
    const observer = new ResizeObserver(read);
    observer.observe(element);
    element.addEventListener('scroll', read, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', read);
    };
  }, [element]);

  const scrollTo = useCallback(
    (x: number, y: number) => element?.scrollTo(x, y / measureStretch(element)),
    [element],
  );
  return { element, attach, view, scrollTo, read: () => (element ? getViewBox(element) : view) };
}

/** Scrolls a box into a view: by the least, or with `centre` to the middle if it must move. */
export function reveal({ scrollTo }: Viewport, view: Box, box: Box, centre = false): void {
  const along = (start: number, room: number, from: number, size: number): number => {
    if (from >= start && from + size <= start + room) return start;
    if (centre) return from - Math.max(0, room - size) / 2;
    return from < start ? from : from + size - room;
  };
  scrollTo(
    along(view.x, view.width, box.x, box.width),
    along(view.y, view.height, box.y, box.height),
  );
}

/** The view in which content narrower than it lies in the middle. */
export function centredOn(view: Box, width: number): Box {
  return { ...view, x: view.x - Math.max(0, Math.floor((view.width - width) / 2)) };
}

export type Position = Pick<Box, 'x' | 'y'>;

/** Where in the content the pointer is, over an element that shows `view`. */
export function pointIn(event: MouseEvent, view: Box): Position {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return { x: view.x + event.clientX - left, y: view.y + event.clientY - top };
}

/** Keeps the middle of the view where it is when a new `zoom` changes the size of the content. */
export function useSteadyCentre(
  { view, scrollTo }: Viewport,
  { width, height }: { width: number; height: number },
  zoom: unknown,
): void {
  const before = useRef({ width, height, zoom });
  useLayoutEffect(() => {
    const old = before.current;
    before.current = { width, height, zoom };
    if (old.zoom === zoom || !old.width || !view.width) return;
    const along = (start: number, room: number, from: number, to: number): number =>
      (Math.min(start + room / 2, start + from / 2) / from) * to - room / 2;
    scrollTo(
      along(view.x, view.width, old.width, width),
      along(view.y, view.height, old.height, height),
    );
  });
}
