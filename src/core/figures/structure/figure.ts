import { stack } from '../stack';
import { UNITS_PER_MM, type Drawing } from '../surface';
import { backboneDrawing, type Rotation } from './backbone';
import type { Choice, Spatial } from './choose';
import { colouringNamed, colourScene, legendUnder } from './colouring';
import { composeScene } from './compose';
import type { Scene, Style } from './scene';

export interface StructureSettings extends Choice {
  style?: Style;
  color?: string;
  /** In millimetres. */
  width?: number;
  /** How the user has turned it. */
  turn?: Rotation;
}

export function sceneDrawing(scene: Scene, settings: StructureSettings): Drawing {
  const colouring = colourScene(scene, colouringNamed(scene, settings.color));
  const width = (settings.width ?? 180) * UNITS_PER_MM;
  return stack(
    scene.title,
    [
      backboneDrawing(scene, colouring.colours, width, settings.turn),
      legendUnder(colouring, width),
    ],
    'A band follows each main chain, and is wide in helices and strands. Thin lines are ligands.',
  );
}

export function structureDrawing(data: Spatial, settings: StructureSettings): Drawing {
  return sceneDrawing(composeScene(data, settings), settings);
}
