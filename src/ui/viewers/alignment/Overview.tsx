import { useMemo, type PointerEvent, type ReactNode } from 'react';
import { sumHeights } from '../../../core/figures/alignment/sheet';
import type { Box } from '../../../core/figures/surface';
import { Pane } from '../canvas/Pane';
import { pointIn } from '../canvas/viewport';
import { thumbnailPainter, type Grid } from './grid';

const HEIGHT = 36;
const LEAST_WINDOW = 6;

interface OverviewProps {
  grid: Grid;
  /** The part of the residues that is in sight. */
  view: Box;
  width: number;
  scrollTo: (x: number, y: number) => void;
}

/** A shortcut for the pointer: the keyboard scrolls the alignment itself. */
export function Overview({ grid, view, width, scrollTo }: OverviewProps): ReactNode {
  const painter = useMemo(() => thumbnailPainter(grid), [grid]);
  const strip = { x: 0, y: 0, width, height: HEIGHT };
  const wholeWidth = grid.columns * grid.cell.width;
  const wholeHeight = sumHeights(grid.lines) * grid.cell.height;
  const span = (start: number, seen: number, whole: number, room: number): [number, number] => {
    const size = Math.min(room, Math.max(LEAST_WINDOW, (seen / whole) * room));
    return [whole > seen ? Math.min(1, start / (whole - seen)) * (room - size) : 0, size];
  };
  const [left, across] = span(view.x, view.width, wholeWidth, width);
  const [top, down] = span(view.y, view.height, wholeHeight, HEIGHT);
  const follow = (event: PointerEvent): void => {
    const { x, y } = pointIn(event, strip);
    scrollTo(
      (x / width) * wholeWidth - view.width / 2,
      (y / HEIGHT) * wholeHeight - view.height / 2,
    );
  };
  return (
    <div
      className="overview"
      role="img"
      aria-label="Overview of the alignment"
      style={{ width, height: HEIGHT }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        follow(event);
      }}
      onPointerMove={(event) => event.buttons && follow(event)}
    >
      <Pane painter={painter} view={strip} />
      <div className="overview-window" style={{ left, top, width: across, height: down }} />
    </div>
  );
}
