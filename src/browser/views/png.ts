import { LIGHT } from '../../core/figures/palette';
import { getBounds, UNITS_PER_MM, type Drawing } from '../../core/figures/surface';
import { updateCrc } from '../../core/formats/input/crc32';
import { InputError } from '../../core/model/errors';
import { paintView, type Context } from './canvasSurface';

export const FULL_DPI = 600;
const RESOLUTIONS = [FULL_DPI, 300, 150];
/** What every current desktop browser allows a canvas, and a tab has memory for. */
const [LONGEST_SIDE, MOST_PIXELS] = [32_000, 80e6];
const MM_PER_INCH = 25.4;
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

export interface Picture {
  file: Blob;
  /** Of a PNG. */
  dpi?: number;
}

/** The pHYs chunk, by which a manuscript places the picture at its true size. */
function resolutionChunk(dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  const perMetre = Math.round((dpi / MM_PER_INCH) * 1000);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  fields.setUint32(8, perMetre);
  fields.setUint32(12, perMetre);
  fields.setUint8(16, 1);
  fields.setUint32(17, updateCrc(0, chunk.subarray(4, 17)));
  return chunk;
}

/** A picture of this size in units, on white, at the best resolution that a canvas can hold. */
export async function rasterise(
  { width, height }: { width: number; height: number },
  paint: (context: Context, scale: number) => void,
): Promise<Picture> {
  const scaleAt = (dpi: number): number => dpi / MM_PER_INCH / UNITS_PER_MM;
  const dpi = RESOLUTIONS.find(
    (each) =>
      Math.max(width, height) * scaleAt(each) <= LONGEST_SIDE &&
      width * height * scaleAt(each) ** 2 <= MOST_PIXELS,
  );
  if (!dpi) {
    throw new InputError(
      `At ${Math.round(width / UNITS_PER_MM)} by ${Math.round(height / UNITS_PER_MM)} mm, this figure is too large for a PNG.`,
      'Save it as SVG, or make a part of it a new input and save that.',
    );
  }
  const scale = scaleAt(dpi);
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext('2d') as Context;
  context.fillStyle = LIGHT.paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  paint(context, scale);
  const png = await canvas.convertToBlob();
  const parts = [png.slice(0, HEADER_BYTES), resolutionChunk(dpi), png.slice(HEADER_BYTES)];
  return { file: new Blob(parts, { type: 'image/png' }), dpi };
}

export function toPng(drawing: Drawing): Promise<Picture> {
  return rasterise(drawing, (context, scale) =>
    paintView(context, drawing, LIGHT, getBounds(drawing), scale),
  );
}
