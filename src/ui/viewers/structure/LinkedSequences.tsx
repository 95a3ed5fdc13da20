import {
  useEffect,
  useEffectEvent,
  useMemo,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { mix } from '../../../core/figures/palette';
import { MARK_COLOUR } from '../../../core/figures/structure/scene';
import { outline, type Box } from '../../../core/figures/surface';
import type { Painter } from '../../../browser/views/canvasSurface';
import { stepAlong } from '../canvas/gridKeys';
import { reveal, useViewport } from '../canvas/viewport';
import {
  getBox,
  HEADER_HEIGHT,
  layOutList,
  listPainter,
  type List,
  type Place,
} from '../sequences/list';
import { SequenceList } from '../sequences/SequenceList';
import { NOTHING, locateSite, selecting, siteAt, type Selection, type Sites } from './sites';

/** Black letters must read on every cell. */
const PALER = 0.4;

/** Path data around some sites, with one box for each run of them in a line. */
function outlineSites(list: List, sites: Sites, some: Iterable<number>): string {
  const boxes: Box[] = [];
  for (const site of [...some].sort((a, b) => a - b)) {
    const [box, last] = [getBox(list, locateSite(sites, site)), boxes.at(-1)];
    if (last?.y === box.y && last.x + last.width === box.x) last.width += box.width;
    else boxes.push(box);
  }
  return boxes.map(outline).join('');
}

interface LinkedProps {
  sites: Sites;
  /** Of the scene's residues. */
  colours: readonly string[];
  selection: Selection;
  pointed?: number;
  onSelect: (selection: Selection) => void;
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
  const runs = useMemo(() => outlineSites(list, sites, selection.sites), [list, sites, selection]);
  const unplaced = useMemo(() => {
    const { firstResidue } = sites;
    return outlineSites(
      list,
      sites,
      [...firstResidue.keys()].filter((site) => firstResidue[site] < 0),
    );
  }, [list, sites]);
  const marks: Painter = {
    paint(surface, { ink, paper }) {
      surface.path(unplaced, { fill: paper, opacity: 0.5 });
      surface.path(runs, { fill: MARK_COLOUR, opacity: 0.3 });
      surface.path(runs, { stroke: MARK_COLOUR, width: 2 });
      if (pointed === undefined) return;
      surface.path(outline(getBox(list, locateSite(sites, pointed))), { stroke: ink, width: 1.5 });
    },
  };

  const show = useEffectEvent((site: number) => {
    const box = getBox(list, locateSite(sites, site));
    reveal(viewport, viewport.read(), {
      ...box,
      y: box.y - HEADER_HEIGHT / 2,
      height: box.height + HEADER_HEIGHT,
    });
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
      viewport={viewport}
      role="application"
      onPointer={onPointer}
      onKeyDown={onKeyDown}
    />
  );
}
