import { useMemo, type ReactNode } from 'react';
import { sumBy } from '../../../core/model/collections';
import { sequencesData, type Data } from '../../../core/model/data';
import { findSpans } from '../../../core/model/selection';
import { sliceSequence, type Sequence } from '../../../core/model/sequence';
import { count, list } from '../../../core/model/words';
import { SelectionBar } from '../parts';
import type { SelectionProps } from '../viewer';

interface RecordsBarProps extends SelectionProps {
  sequences: readonly Sequence[];
  onNewInput: (data: Data) => void;
  /** More buttons. */
  children?: ReactNode;
}

/** What is selected of some sequences. As an input, each unbroken stretch becomes a segment. */
export function RecordsBar(props: RecordsBarProps): ReactNode {
  const { sequences, selection, onSelect, onNewInput, children } = props;
  const segments = useMemo(
    () =>
      [...findSpans(selection, sequences)].flatMap(([row, spans]) =>
        spans.map(({ from, to }) => sliceSequence(sequences[row], from, to)),
      ),
    [selection, sequences],
  );
  if (!segments.length) return null;
  const residues = sumBy(segments, (segment) => segment.residues.length);
  const partial = selection.some(({ ranges }) => ranges);
  const size = partial ? count(residues, 'residue') : count(segments.length, 'sequence');
  const names = segments.map(({ id }) => id);
  return (
    <SelectionBar
      summary={`${size}: ${list(names, 'and', 3)}`}
      onNewInput={() => onNewInput(sequencesData(segments))}
      onClear={() => onSelect([])}
    >
      {children}
    </SelectionBar>
  );
}
