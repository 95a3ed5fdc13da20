import { LIGHT } from '../../../core/figures/palette';
import { legendUnder, type SceneColouring } from '../../../core/figures/structure/colouring';
import type { Stage } from '../../../core/figures/structure/stage';
import { UNITS_PER_MM } from '../../../core/figures/surface';
import { paintView } from '../../../browser/views/canvasSurface';
import { rasterise, type Picture } from '../../../browser/views/png';

/** The view as it is, drawn anew at the resolution of print, over its legend. */
export function photograph(
  stage: Stage,
  colouring: SceneColouring,
  millimetres: number,
): Promise<Picture> {
  const width = millimetres * UNITS_PER_MM;
  const height = width / stage.aspect();
  const legend = legendUnder(colouring, width);
  const size = { width: Math.max(width, legend.width), height: height + legend.height };
  return rasterise(size, (context, scale) => {
    stage.photograph(width * scale, (canvas) =>
      context.drawImage(canvas, 0, 0, width * scale, height * scale),
    );
    paintView(context, legend, LIGHT, { ...size, x: 0, y: -height }, scale);
  });
}
