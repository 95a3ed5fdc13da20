import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { makeColouring } from '../../../core/figures/alignment/schemes';
import { trackExtents } from '../../../core/figures/alignment/sheet';
import { getSequences } from '../../../core/figures/sequences';
import { sequencesData } from '../../../core/model/data';
import { segmentKey } from '../../../core/model/identity';
import { findSpans, toggleRecord } from '../../../core/model/selection';
import { annotationNames } from '../../../core/model/sequence';
import { Button } from '../../controls/Button';
import { Checkbox } from '../../controls/Checkbox';
import { ErrorNotice } from '../../controls/Notice';
import { describeResidue } from '../alignment/describe';
import { SchemeLegend, SchemeSelect } from '../alignment/SchemeSelect';
import { useViewport } from '../canvas/viewport';
import { FigureToolbar } from '../export/ExportMenu';
import { wrappedVariants } from '../export/variants';
import { onHeld } from '../onHeld';
import { Readout, SearchField } from '../parts';
import { useTask } from '../useTask';
import type { ViewerProps } from '../viewer';
import { layOutList, listPainter } from './list';
import { RecordsBar } from './RecordsBar';
import { SequenceList } from './SequenceList';

export function SequencesViewer(
  props: ViewerProps<'sequences' | 'structures', 'sequences'>,
): ReactNode {
  const { value, settings, onChange, selection, onSelect, label, onNewInput } = props;
  const { scheme, filter } = settings;
  const showTracks = !settings.notracks;
  const [pointed, setPointed] = useState<string>();
  const viewport = useViewport();
  const { view } = viewport;

  const all = useMemo(() => getSequences(value), [value]);
  const wanted = filter.trim();
  const { latest, error } = useTask(
    useCallback(
      async () => (wanted ? (await onHeld('findSequences', all, wanted)).map((i) => all[i]) : all),
      [all, wanted],
    ),
  );
  const sequences = latest ?? all;
  const trackNames = useMemo(() => annotationNames(all, 'tracks'), [all]);
  const extents = useMemo(() => trackExtents(all.map(({ tracks }) => tracks)), [all]);
  const list = useMemo(
    () => layOutList(sequences, view.width, showTracks),
    [sequences, view.width, showTracks],
  );
  const painter = useMemo(
    () => listPainter(list, () => makeColouring(scheme), showTracks ? extents : undefined),
    [list, scheme, showTracks, extents],
  );

  const spans = useMemo(() => findSpans(selection, sequences), [selection, sequences]);
  const narrowed = sequences.length < all.length;
  return (
    <div className="viewer">
      <FigureToolbar
        name={`${label}-sequences`}
        variants={wrappedVariants({ figure: 'sequences', data: value, settings })}
        end={
          <>
            <span className="muted small" role="status">
              {narrowed && `${sequences.length} of ${all.length}`}
            </span>
            {narrowed && sequences.length > 0 && (
              <Button onClick={() => onNewInput(sequencesData(sequences))}>
                Use these as input
              </Button>
            )}
            <SearchField
              label="Filter by name or motif"
              query={filter}
              onChange={(filter) => onChange({ filter })}
            />
          </>
        }
      >
        <SchemeSelect {...props} />
        {trackNames.length > 0 && (
          <Checkbox
            label="Tracks"
            checked={showTracks}
            onChange={(on) => onChange({ notracks: !on })}
          />
        )}
      </FigureToolbar>
      <ErrorNotice error={error} />
      <SequenceList
        list={list}
        painter={painter}
        viewport={viewport}
        spans={spans}
        onToggle={(row) => onSelect(toggleRecord(selection, segmentKey(sequences[row])))}
        onPointer={(place) =>
          setPointed(place && describeResidue(sequences[place.row], place.index))
        }
      />
      <Readout
        hint={
          sequences.length
            ? 'Point at a residue to see its number and the values of its tracks. Click a name to select it.'
            : narrowed
              ? 'No name or motif matches. Clear the filter to see them all.'
              : 'There are no sequences. Try less strict options in the step that made this result.'
        }
      >
        {pointed}
      </Readout>
      <RecordsBar {...props} sequences={all} />
      <SchemeLegend scheme={scheme} tracks={showTracks ? trackNames : []} />
    </div>
  );
}
