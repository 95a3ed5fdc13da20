import type { Palette } from '../../core/figures/palette';
import {
  BASELINE_SHIFT,
  FONT_FAMILY,
  type Box,
  type Drawing,
  type Surface,
  type TextStyle,
} from '../../core/figures/surface';

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

const pixels = new Map([['', 0]]);

/** A colour as the four bytes of an image, whatever the machine's byte order. */
function toPixel(colour: string): number {
  let pixel = pixels.get(colour);
  if (pixel === undefined) {
    const bytes = Uint8Array.from([1, 3, 5, 7], (at) =>
      parseInt(`${colour}ff`.slice(at, at + 2), 16),
    );
    pixels.set(colour, (pixel = new Uint32Array(bytes.buffer)[0]));
  }
  return pixel;
}

/** One canvas serves every image: a new one for each tile brings on long garbage collections. */
let scratch: OffscreenCanvas | undefined;

/** One pixel to a cell. Enlarging it costs far less than filling thousands of rectangles. */
function drawCells(context: Context, colours: readonly string[], columns: number, box: Box): void {
  const rows = colours.length / columns;
  const image = new ImageData(columns, rows);
  const words = new Uint32Array(image.data.buffer);
  for (let i = 0; i < colours.length; i++) words[i] = toPixel(colours[i]);
  if (scratch?.width !== columns || scratch.height !== rows) {
    scratch = Object.assign(scratch ?? new OffscreenCanvas(1, 1), { width: columns, height: rows });
  }
  scratch.getContext('2d')?.putImageData(image, 0, 0);
  context.drawImage(scratch, box.x, box.y, box.width, box.height);
}

function canvasSurface(context: Context, scale: number): Surface {
  // A canvas parses a colour or a font each time it is set, even to what it was.
  let [fill, font] = ['', ''];
  const setFill = (colour: string): void => {
    if (colour !== fill) context.fillStyle = fill = colour;
  };
  const setText = ({ size, bold, anchor = 'start', fill }: TextStyle): void => {
    const wanted = `${bold ? 'bold ' : ''}${size}px ${FONT_FAMILY}`;
    if (wanted !== font) context.font = font = wanted;
    context.textAlign = anchor === 'middle' ? 'center' : anchor;
    setFill(fill);
  };
  let [originX, originY] = [0, 0];
  /** Edges on whole pixels leave no seams between cells. */
  const snap = (value: number, origin: number): number =>
    Math.round((value + origin) * scale) / scale - origin;
  context.lineJoin = 'round';
  context.imageSmoothingEnabled = false;
  return {
    rect(x, y, width, height, colour) {
      setFill(colour);
      const [left, top] = [snap(x, originX), snap(y, originY)];
      const across = snap(x + width, originX) - left || width;
      context.fillRect(left, top, across, snap(y + height, originY) - top || height);
    },
    cells(colours, columns, box) {
      if (colours.length) drawCells(context, colours, columns, box);
    },
    path(data, { fill, stroke, width = 1, dash = [], opacity = 1 }) {
      if (!data) return;
      const path = new Path2D(data);
      context.globalAlpha = opacity;
      if (fill) {
        setFill(fill);
        context.fill(path, 'evenodd');
      }
      if (stroke) {
        context.strokeStyle = stroke;
        context.lineWidth = width;
        context.setLineDash([...dash]);
        context.stroke(path);
      }
      context.globalAlpha = 1;
    },
    text(text, x, y, style) {
      setText(style);
      const shift = BASELINE_SHIFT * style.size;
      if (!style.angle) return context.fillText(text, x, y + shift);
      context.save();
      context.translate(x, y);
      context.rotate((style.angle * Math.PI) / 180);
      context.fillText(text, 0, shift);
      context.restore();
    },
    letters(letters, x, y, pitch, style) {
      setText({ ...style, anchor: 'middle' });
      const baseline = y + BASELINE_SHIFT * style.size;
      for (let i = 0; i < letters.length; i++) {
        if (letters[i] !== ' ') context.fillText(letters[i], x + (i + 0.5) * pitch, baseline);
      }
    },
    at(x, y, paint) {
      context.translate(x, y);
      [originX, originY] = [originX + x, originY + y];
      paint();
      context.translate(-x, -y);
      [originX, originY] = [originX - x, originY - y];
    },
  };
}

export type Painter = Pick<Drawing, 'paint'>;

/** The same picture without its text, which is most of what a canvas takes time over. */
export function withoutText(painter: Painter): Painter {
  const skip = (): void => {};
  return {
    paint: (surface, palette, view) =>
      painter.paint({ ...surface, text: skip, letters: skip }, palette, view),
  };
}

/** Paints the part `view` of a drawing at the canvas's corner, `scale` pixels to the unit. */
export function paintView(
  context: Context,
  painter: Painter,
  palette: Palette,
  view: Box,
  scale: number,
): void {
  const [left, top] = [Math.round(view.x * scale), Math.round(view.y * scale)];
  context.setTransform(scale, 0, 0, scale, -left, -top);
  painter.paint(canvasSurface(context, scale), palette, view);
  context.resetTransform();
}
