import type { Palette } from './palette';
import { getBounds, type Drawing, type Surface } from './surface';

/** Drawings one under the other. */
export function stack(title: string, parts: readonly Drawing[], caption?: string): Drawing {
  return {
    title,
    caption,
    width: parts.reduce((most, { width }) => Math.max(most, width), 1),
    height: parts.reduce((sum, { height }) => sum + height, 0) || 1,
    paint(surface, palette, view) {
      let top = 0;
      for (const part of parts) {
        if (top < view.y + view.height && top + part.height > view.y) {
          surface.at(0, top, () => part.paint(surface, palette, { ...view, y: view.y - top }));
        }
        top += part.height;
      }
    },
  };
}

/** A drawing with room around it. */
export function padded(drawing: Drawing, across: number, down: number): Drawing {
  return {
    ...drawing,
    width: drawing.width + 2 * across,
    height: drawing.height + 2 * down,
    paint: (surface, palette, view) =>
      surface.at(across, down, () =>
        drawing.paint(surface, palette, { ...view, x: view.x - across, y: view.y - down }),
      ),
  };
}

/** A legend under a picture, starting where the picture's content does. */
export function indented(legend: Drawing, left: number): Drawing {
  return { ...padded(legend, left, 4), width: left + legend.width + 8 };
}

export function paintAt(
  surface: Surface,
  palette: Palette,
  part: Drawing,
  x: number,
  y: number,
): void {
  surface.at(x, y, () => part.paint(surface, palette, getBounds(part)));
}
