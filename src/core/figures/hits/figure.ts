import { getQuerySpan, measureQuery } from '../../methods/search/queryCoverage';
import type { Hits } from '../../model/hits';
import type { Settings } from '../settings';
import { indented, padded, stack } from '../stack';
import { UNITS_PER_MM, type Drawing } from '../surface';
import { formatNumber, widest } from '../text';
import { countDepths, coverageDrawing, gradeColour, gradeHit, gradeLegend } from './coverage';
import { arrangeHits, chooseQuery } from './list';

const FONT = 11;
const LINE = 14;
const BAR = 8;
const MARGIN = 8;
const COLUMN = 52;
const NARROWEST_TRACK = 120;

/** The listed hits of one query: their depth along it, then a bar for each. */
export function hitsDrawing(data: Hits, settings: Settings<'hits'>): Drawing {
  const query = chooseQuery(data, settings);
  const own = data.hits.filter((hit) => hit.query === query);
  const all = arrangeHits(data, own, settings);
  const hits = all.slice(0, settings.lines);
  const length = measureQuery(data, query);
  const names = hits.map(({ subject }) => data.subjects[subject].id);
  const left = Math.max(36, widest(names, FONT) + 10);
  const page = settings.width * UNITS_PER_MM - 2 * MARGIN;
  const track = Math.max(NARROWEST_TRACK, page - left - 2 * COLUMN);
  const width = left + track + 2 * COLUMN;
  const title = `Hits of ${data.queries[query].id}`;
  const bars: Drawing = {
    title,
    width,
    height: (hits.length + 1) * LINE,
    paint(surface, palette) {
      const style = { size: FONT, fill: palette.ink, anchor: 'end' } as const;
      const figures = (texts: string[], y: number, fill = palette.ink): void =>
        texts.forEach((text, i) =>
          surface.text(text, left + track + (i + 1) * COLUMN, y, { ...style, fill }),
        );
      const shown = hits.length < all.length ? `, the first ${hits.length} of ${all.length}` : '';
      surface.text(title + shown, left, LINE / 2, { size: FONT, fill: palette.muted });
      figures(['E-value', 'Identity'], LINE / 2, palette.muted);
      hits.forEach((hit, i) => {
        const y = (i + 1.5) * LINE;
        const [first, last] = getQuerySpan(hit);
        surface.text(names[i], left - 8, y, style);
        surface.rect(left, y - 0.5, track, 1, palette.grid);
        const x = left + (track * (first - 1)) / length;
        const covered = Math.max(1, (track * (last - first + 1)) / length);
        surface.rect(x, y - BAR / 2, covered, BAR, gradeColour(gradeHit(hit), palette));
        const identity = hit.columns ? `${Math.round((100 * hit.identities) / hit.columns)}%` : '–';
        figures([formatNumber(hit.evalue, 2), identity], y);
      });
    },
  };
  const parts = [
    coverageDrawing(countDepths(all, length), left, track),
    bars,
    indented(gradeLegend(width - left), left),
  ];
  return padded(stack(title, parts), MARGIN, MARGIN);
}
