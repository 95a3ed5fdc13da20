import { buildDrawing } from '../../core/figures/registry';
import type { Drawing } from '../../core/figures/surface';
import { SVG_TYPE, toSvg } from '../../core/figures/svg';
import type { Data } from '../../core/model/data';
import type { OptionRecord } from '../../core/model/options';
import { toPng, type Picture } from './png';

export type PictureFormat = 'svg' | 'png';

/** A figure of `figures/registry.ts`. Unlike a drawing it is plain data, so a worker can make it. */
export interface FigureRequest {
  figure: string;
  data: Data;
  settings: OptionRecord;
}

export async function makePicture(
  source: Drawing | FigureRequest,
  format: PictureFormat,
): Promise<Picture> {
  const drawing =
    'figure' in source ? await buildDrawing(source.figure, source.data, source.settings) : source;
  if (format === 'png') return toPng(drawing);
  return { file: new Blob([toSvg(drawing)], { type: SVG_TYPE }) };
}
