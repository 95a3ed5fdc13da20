import {
  useEffect,
  useEffectEvent,
  useMemo,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import type { Painter } from '../../../browser/views/canvasSurface';
import { mix } from '../../../core/figures/palette';
import { outline } from '../../../core/figures/surface';
import { stepAlong } from '../canvas/gridKeys';
import { reveal, useViewport } from '../canvas/viewport';
import {
  getBox,
  HEADER_HEIGHT,
  layOutList,
  listPainter,
  outlineSpans,
  type Place,
} from '../sequences/list';
import { SequenceList } from '../sequences/SequenceList';
import {
  groupSites,
  locateSite,
  NOTHING,
  selecting,
  siteAt,
  type PickedSites,
  type Sites,
} from './sites';

/** Black letters must read on every cell. */
const PALER = 0.4;

interface LinkedProps {
  sites: Sites;
  /** Of the scene's residues. */
  colours: readonly string[];
  selection: PickedSites;
  pointed?: number;
  onSelect: (selection: PickedSites) => void;
  onPoint: (site?: number) => void;
  onEnter: () => void;
}

/** The sequences of a scene in its colours. A faint letter has no coordinates. */
export function LinkedSequences(props: LinkedProps): ReactNode {
  const { sites, colours, selection, pointed, onSelect, onPoint, onEnter } = props;
  const { cursor } = selection;
  const viewport = useViewport();
  const { width } = viewport.view;
  const list = useMemo(() => layOutList(sites.scene.sequences, width, false), [sites, width]);
  const painter = useMemo(
    () =>
      listPainter(list, (row) => (_, index) => {
        const colour = colours[sites.firstResidue[siteAt(sites, { row, index })]];
        return colour ? mix(colour, '#ffffff', PALER) : '';
      }),
    [list, sites, colours],
  );
  const spans = useMemo(() => groupSites(sites, selection.sites), [sites, selection]);
  const unplaced = useMemo(() => {
    const absent = [...sites.firstResidue.keys()].filter((site) => sites.firstResidue[site] < 0);
    return groupSites(sites, absent);
  }, [sites]);
  const marks: Painter = {
    paint(surface, { ink, paper }, view) {
      surface.path(outlineSpans(list, view, unplaced), { fill: paper, opacity: 0.5 });
      if (pointed === undefined) return;
      surface.path(outline(getBox(list, locateSite(sites, pointed))), { stroke: ink, width: 1.5 });
    },
  };

  const show = useEffectEvent((site: number) => {
    const box = getBox(list, locateSite(sites, site));
    const [y, height] = [box.y - HEADER_HEIGHT / 2, box.height + HEADER_HEIGHT];
    reveal(viewport, viewport.read(), { ...box, y, height });
  });
  useEffect(() => void (cursor !== undefined && show(cursor)), [cursor]);

  function onPointer(place: Place | undefined, event: PointerEvent): void {
    const site = place && siteAt(sites, place);
    onPoint(site);
    if (site === undefined || event.buttons !== 1) return;
    if (event.type === 'pointerdown') onSelect(selecting(selection, site, event));
    else if (site !== cursor && event.pointerType !== 'touch') {
      onSelect(
        selecting(selection, site, { shiftKey: true, ctrlKey: event.ctrlKey || event.metaKey }),
      );
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const { columns } = list.frame;
    const lines = { ArrowUp: -columns, ArrowDown: columns };
    const site = stepAlong(event.key, cursor, sites.firstResidue.length, lines);
    if (site !== undefined) {
      onSelect(selecting(selection, site, { shiftKey: event.shiftKey }));
      onPoint(undefined);
    } else if (event.key === 'Enter') onEnter();
    else if (event.key === 'Escape' && selection.sites.size) onSelect(NOTHING);
    else return;
    event.preventDefault();
  }

  return (
    <SequenceList
      list={list}
      painter={painter}
      marks={marks}
      spans={spans}
      viewport={viewport}
      role="application"
      onPointer={onPointer}
      onKeyDown={onKeyDown}
    />
  );
}
