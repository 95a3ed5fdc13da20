import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { SheetSettings } from '../../../core/figures/alignment/figure';
import { makeColouring } from '../../../core/figures/alignment/schemes';
import { trackExtents } from '../../../core/figures/alignment/sheet';
import { getSequences } from '../../../core/figures/sequences';
import { sequencesData } from '../../../core/model/data';
import { annotationNames } from '../../../core/model/sequence';
import { Button } from '../../controls/Button';
import { Checkbox } from '../../controls/Checkbox';
import { ErrorNotice } from '../../controls/Notice';
import { describeResidue } from '../alignment/describe';
import { SchemeLegend, SchemeSelect } from '../alignment/SchemeSelect';
import { useViewport } from '../canvas/viewport';
import { ExportMenu } from '../export/ExportMenu';
import { wrappedVariants } from '../export/variants';
import { onHeld } from '../onHeld';
import { Readout, SearchField, Toolbar } from '../parts';
import { settingsFor } from '../settings';
import { useTask } from '../useTask';
import type { ViewerProps } from '../viewer';
import { layOutList, listPainter } from './list';
import { SequenceList } from './SequenceList';

export function SequencesViewer({
  value,
  presentation,
  label,
  onNewInput,
}: ViewerProps<'sequences' | 'structures'>): ReactNode {
  const asked = settingsFor<SheetSettings>('sequences', presentation);
  const [scheme, setScheme] = useState(asked.scheme ?? 'none');
  const [showTracks, setShowTracks] = useState(true);
  const [query, setQuery] = useState('');
  const [pointed, setPointed] = useState<string>();
  const viewport = useViewport();
  const { view } = viewport;

  const all = useMemo(() => getSequences(value), [value]);
  const wanted = query.trim();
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

  const data = sequencesData(sequences);
  const settings = { ...asked, scheme, hideTracks: !showTracks };
  const narrowed = sequences.length < all.length;
  return (
    <div className="viewer">
      <Toolbar
        end={
          <>
            <span className="muted small" role="status">
              {narrowed && `${sequences.length} of ${all.length}`}
            </span>
            {narrowed && sequences.length > 0 && (
              <Button onClick={() => onNewInput(data)}>Use these as input</Button>
            )}
            <SearchField label="Filter by name or motif" query={query} onChange={setQuery} />
            <ExportMenu
              name={`${label}-sequences`}
              variants={wrappedVariants({ figure: 'sequences', data, settings })}
            />
          </>
        }
      >
        <SchemeSelect scheme={scheme} aligned={false} onChange={setScheme} />
        {trackNames.length > 0 && (
          <Checkbox checked={showTracks} onChange={setShowTracks}>
            Tracks
          </Checkbox>
        )}
      </Toolbar>
      {!!error && <ErrorNotice error={error} />}
      <SequenceList
        list={list}
        painter={painter}
        viewport={viewport}
        onPointer={(place) =>
          setPointed(place && describeResidue(sequences[place.row], place.index))
        }
      />
      <Readout
        hint={
          sequences.length
            ? 'Point at a residue for its number and its tracks’ values.'
            : narrowed
              ? 'No name or motif matches. Clear the filter to see them all.'
              : 'There are no sequences. Looser options in the step that gave them may leave some.'
        }
      >
        {pointed}
      </Readout>
      <SchemeLegend scheme={scheme} aligned={false} tracks={showTracks ? trackNames : []} />
    </div>
  );
}
