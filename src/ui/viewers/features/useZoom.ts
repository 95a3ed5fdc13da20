import { useLayoutEffect, useRef } from 'react';
import type { Viewport } from '../canvas/viewport';
import type { SettingsProps } from '../viewer';

/** Pixels to the residue at the closest zoom. */
const WIDEST = 12;

interface Zooming {
  level: number;
  levels: number;
  pitch: number;
  /** Zooms, with a residue in the middle: by default the one that is there now. */
  go: (level: number, centre?: number) => void;
}

/** From the whole sequence in `room` pixels to legible residues, in steps of at most twofold. */
export function useZoom(
  { view, scrollTo }: Viewport,
  length: number,
  room: number,
  { settings, onChange }: SettingsProps<'features'>,
): Zooming {
  const centre = useRef<number>(undefined);
  const fitting = Math.min(WIDEST, room / length);
  const steps = Math.ceil(Math.log2(WIDEST / fitting));
  const level = Math.min(settings.zoom, steps);
  const pitch = fitting * (WIDEST / fitting) ** (level / (steps || 1));

  useLayoutEffect(() => {
    if (centre.current !== undefined) scrollTo(centre.current * pitch - room / 2, view.y);
    centre.current = undefined;
  });

  function go(next: number, residue = (view.x + room / 2) / pitch): void {
    if (next === level) return;
    centre.current = residue;
    onChange({ zoom: next });
  }
  return { level, levels: steps + 1, pitch, go };
}
