import { Copy } from 'lucide-react';
import type { ComponentProps, PointerEvent, ReactNode } from 'react';
import type { Painter } from '../../../browser/views/canvasSurface';
import { MARK_COLOUR } from '../../../core/figures/structure/scene';
import { formatHeader, type Sequence, type Span } from '../../../core/model/sequence';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import { Pane } from '../canvas/Pane';
import { Scroller } from '../canvas/Scroller';
import { pointIn, type Viewport } from '../canvas/viewport';
import { copyText } from '../copyText';
import { entriesIn, HEADER_HEIGHT, outlineSpans, placeAt, type List, type Place } from './list';

interface HeaderProps {
  sequence: Sequence;
  top: number;
  selected: boolean;
  onToggle?: () => void;
}

function Header({ sequence, top, selected, onToggle }: HeaderProps): ReactNode {
  const { id, description, residues } = sequence;
  return (
    <div className="sequence-header" style={{ top, height: HEADER_HEIGHT }}>
      {onToggle ? (
        <button type="button" aria-pressed={selected} onClick={onToggle}>
          {id}
        </button>
      ) : (
        <strong>{id}</strong>
      )}
      <span className="muted spacer" title={description}>
        {description}
      </span>
      <span className="muted">{count(residues.length, 'residue')}</span>
      <Button
        variant="quiet"
        icon={Copy}
        title={`Copy ${id} as FASTA`}
        onClick={() => copyText(`>${formatHeader(sequence)}\n${residues}\n`)}
      />
    </div>
  );
}

interface SequenceListProps extends Pick<ComponentProps<'div'>, 'role' | 'onKeyDown'> {
  list: List;
  painter: Painter;
  /** Painted over the residues of a structure, whose selection has the colour that it has in 3D. */
  marks?: Painter;
  /** What is selected, by row. */
  spans: ReadonlyMap<number, readonly Span[]>;
  /** Makes each name a button that selects its sequence. */
  onToggle?: (row: number) => void;
  viewport: Viewport;
  /** The pointer moves, is pressed or leaves. */
  onPointer: (place: Place | undefined, event: PointerEvent) => void;
}

/** Sequences under their headers. Only those in sight are painted, or in the document. */
export function SequenceList(props: SequenceListProps): ReactNode {
  const { list, painter, marks, spans, onToggle, viewport, onPointer, ...rest } = props;
  const { view } = viewport;
  const follow = (event: PointerEvent): void =>
    onPointer(placeAt(list, pointIn(event, view)), event);
  const pointing = {
    onPointerMove: follow,
    onPointerDown: follow,
    onPointerLeave: (event: PointerEvent) => onPointer(undefined, event),
  };
  const overlay: Painter = {
    paint(surface, palette, box) {
      marks?.paint(surface, palette, box);
      const path = outlineSpans(list, box, spans);
      const colour = marks ? MARK_COLOUR : palette.accent;
      surface.path(path, { fill: colour, opacity: marks ? 0.3 : 0.15 });
      surface.path(path, { stroke: colour, width: marks ? 2 : 1 });
    },
  };
  return (
    <Scroller
      viewport={viewport}
      label="Sequences"
      width={list.frame.width}
      height={list.height}
      {...rest}
    >
      <Pane painter={painter} view={view} tiled />
      <Pane
        painter={overlay}
        view={view}
        className={marks ? 'pane residues' : 'pane'}
        {...pointing}
      />
      {entriesIn(list, view)
        .filter(({ top }) => top + HEADER_HEIGHT > view.y)
        .map(({ sequence, top, row }) => (
          <Header
            key={top}
            sequence={sequence}
            top={top - view.y}
            selected={spans.has(row)}
            onToggle={onToggle && (() => onToggle(row))}
          />
        ))}
    </Scroller>
  );
}
