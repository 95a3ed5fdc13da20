import { groupBy } from '../model/collections';
import { InputError } from '../model/errors';
import { attributes, escapeMarkup } from './markup';
import { LIGHT } from './palette';
import {
  BASELINE_SHIFT,
  FONT_FAMILY,
  getBounds,
  outline,
  point,
  round,
  UNITS_PER_MM,
  type Box,
  type Drawing,
  type PathStyle,
  type Surface,
  type TextStyle,
} from './surface';

export const SVG_TYPE = 'image/svg+xml';

/**
 * Every renderer places one `<text>` per letter exactly. A list of positions is a fifth of the
 * size, but some renderers outside browsers ignore it, so only figures beyond this area use it.
 */
const LARGEST_PRINTED_AREA = 50e6;

/** The pieces of the markup take several times their length while it is built. */
export const MOST_SVG_CHARACTERS = 100e6;

function fontAttributes({ size, fill, bold, anchor }: TextStyle): string {
  return attributes({
    'font-size': round(size),
    'font-weight': bold ? 'bold' : undefined,
    'text-anchor': anchor === 'start' ? undefined : anchor,
    fill,
  });
}

class SvgSurface implements Surface {
  private readonly elements: string[] = [];
  /** Rectangles of one colour in a row make one path, which is small and shows no seams. */
  private rectangles: string[] = [];
  private rectangleFill = '';
  private characters = 0;

  constructor(private readonly compact: boolean) {}

  rect(x: number, y: number, width: number, height: number, fill: string): void {
    if (fill !== this.rectangleFill) this.flush();
    this.rectangleFill = fill;
    this.rectangles.push(this.counted(outline({ x, y, width, height })));
  }

  cells(colours: readonly string[], columns: number, box: Box): void {
    const [width, height] = [box.width / columns, (box.height * columns) / colours.length];
    const runs: (Box & { colour: string })[] = [];
    for (let start = 0, end = 1; start < colours.length; start = end++) {
      const colour = colours[start];
      while (end % columns && colours[end] === colour) end++;
      if (!colour) continue;
      const x = box.x + (start % columns) * width;
      const y = box.y + Math.floor(start / columns) * height;
      runs.push({ x, y, width: (end - start) * width, height, colour });
    }
    for (const run of [...groupBy(runs, ({ colour }) => colour).values()].flat()) {
      this.rect(run.x, run.y, run.width, run.height, run.colour);
    }
  }

  path(data: string, { fill, stroke, width = 1, dash, opacity }: PathStyle): void {
    if (!data) return;
    const style = attributes({
      fill: fill ?? 'none',
      'fill-rule': fill && 'evenodd',
      stroke,
      'stroke-width': stroke && width,
      'stroke-dasharray': dash?.join(' '),
      opacity,
    });
    this.add(`<path${attributes({ d: data })}${style}/>`);
  }

  text(text: string, x: number, y: number, style: TextStyle): void {
    if (!text) return;
    const place = attributes({
      x: round(x),
      y: round(y + BASELINE_SHIFT * style.size),
      transform: style.angle ? `rotate(${round(style.angle)} ${point(x, y)})` : undefined,
    });
    this.add(`<text${place}${fontAttributes(style)}>${escapeMarkup(text)}</text>`);
  }

  letters(letters: string, x: number, y: number, pitch: number, style: TextStyle): void {
    const shown = letters.split('').filter((letter) => letter !== ' ');
    if (!shown.length) return;
    const places: number[] = [];
    for (let i = 0; i < letters.length; i++) {
      if (letters[i] !== ' ') places.push(round((i + 0.5) * pitch));
    }
    const texts = this.compact
      ? `<text x="${places.join(' ')}">${escapeMarkup(shown.join(''))}</text>`
      : shown.map((letter, i) => `<text x="${places[i]}">${escapeMarkup(letter)}</text>`).join('');
    const origin = point(x, y + BASELINE_SHIFT * style.size);
    const font = fontAttributes({ ...style, anchor: 'middle' });
    this.add(`<g transform="translate(${origin})"${font}>${texts}</g>`);
  }

  at(x: number, y: number, paint: () => void): void {
    this.add(`<g transform="translate(${point(x, y)})">`);
    paint();
    this.add('</g>');
  }

  markup(): string {
    this.flush();
    return this.elements.join('\n');
  }

  private add(element: string): void {
    this.flush();
    this.elements.push(this.counted(element));
  }

  private counted(markup: string): string {
    this.characters += markup.length;
    if (this.characters <= MOST_SVG_CHARACTERS) return markup;
    throw new InputError(
      `The figure would take more than ${MOST_SVG_CHARACTERS / 1e6} MB, which is the limit for one file.`,
      'Draw a part of it, or fewer sequences. The viewer in the page can show all of it.',
    );
  }

  private flush(): void {
    if (!this.rectangles.length) return;
    const style = attributes({ fill: this.rectangleFill, 'shape-rendering': 'crispEdges' });
    this.elements.push(`<path d="${this.rectangles.join('')}"${style}/>`);
    this.rectangles = [];
  }
}

/** A self-contained SVG file on white, at its printed size or with a pixel to the unit. */
export function toSvg(drawing: Drawing, medium: 'print' | 'screen' = 'print'): string {
  const { width, height, title, caption } = drawing;
  const surface = new SvgSurface(width * height > LARGEST_PRINTED_AREA);
  surface.rect(0, 0, width, height, LIGHT.paper);
  drawing.paint(surface, LIGHT, getBounds(drawing));
  const length = (units: number): string =>
    medium === 'print' ? `${round(units / UNITS_PER_MM)}mm` : `${Math.ceil(units)}`;
  const root = attributes({
    xmlns: 'http://www.w3.org/2000/svg',
    width: length(width),
    height: length(height),
    viewBox: `0 0 ${point(width, height)}`,
    role: 'img',
    'font-family': FONT_FAMILY,
    'stroke-linejoin': 'round',
  });
  const description = caption ? `<desc>${escapeMarkup(caption)}</desc>` : '';
  return `<svg${root}>\n<title>${escapeMarkup(title)}</title>${description}\n${surface.markup()}\n</svg>\n`;
}
