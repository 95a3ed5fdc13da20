import { Copy } from 'lucide-react';
import type { ComponentProps, PointerEvent, ReactNode } from 'react';
import { formatHeader, type Sequence } from '../../../core/model/sequence';
import { count } from '../../../core/model/words';
import { Button } from '../../controls/Button';
import type { Painter } from '../../../browser/views/canvasSurface';
import { Pane } from '../canvas/Pane';
import { Scroller } from '../canvas/Scroller';
import { pointIn, type Viewport } from '../canvas/viewport';
import { copyText } from '../copyText';
import { entriesIn, HEADER_HEIGHT, placeAt, type List, type Place } from './list';

function Header({ sequence, top }: { sequence: Sequence; top: number }): ReactNode {
  const { id, description, residues } = sequence;
  return (
    <div className="sequence-header" style={{ top, height: HEADER_HEIGHT }}>
      <strong>{id}</strong>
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
  /** Painted over the residues. */
  marks?: Painter;
  viewport: Viewport;
  /** The pointer moves, is pressed or leaves. */
  onPointer: (place: Place | undefined, event: PointerEvent) => void;
}

/** Sequences under their headers. Only those in sight are painted, or in the document. */
export function SequenceList(props: SequenceListProps): ReactNode {
  const { list, painter, marks, viewport, onPointer, ...rest } = props;
  const { view } = viewport;
  const follow = (event: PointerEvent): void =>
    onPointer(placeAt(list, pointIn(event, view)), event);
  const pointing = {
    onPointerMove: follow,
    onPointerDown: follow,
    onPointerLeave: (event: PointerEvent) => onPointer(undefined, event),
  };
  return (
    <Scroller
      viewport={viewport}
      label="Sequences"
      width={list.frame.width}
      height={list.height}
      {...rest}
    >
      <Pane painter={painter} view={view} tiled {...pointing} />
      {marks && <Pane painter={marks} view={view} className="pane residues" {...pointing} />}
      {entriesIn(list, view)
        .filter(({ top }) => top + HEADER_HEIGHT > view.y)
        .map(({ sequence, top }) => (
          <Header key={top} sequence={sequence} top={top - view.y} />
        ))}
    </Scroller>
  );
}
