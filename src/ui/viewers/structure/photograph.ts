import { LIGHT } from '../../../figures/palette';
import { legendUnder, type SceneColouring } from '../../../figures/structure/colouring';
import type { Stage } from '../../../figures/structure/stage';
import { UNITS_PER_MM } from '../../../figures/surface';
import { paintView } from '../canvas/canvasSurface';
import { rasterise, type Picture } from '../export/png';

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
