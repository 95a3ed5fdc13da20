import type { Settings } from '../settings';
import { stack } from '../stack';
import { UNITS_PER_MM, type Drawing } from '../surface';
import { backboneDrawing, type Rotation } from './backbone';
import type { Spatial } from './choose';
import { chooseColouring, colourScene, legendUnder } from './colouring';
import { composeScene } from './compose';
import type { Scene } from './scene';

/** The rotation that the setting `turn` holds, if it is one. */
export function parseTurn(text = ''): Rotation | undefined {
  const turn = text.split(',').map(Number);
  return turn.length === 4 && Math.abs(Math.hypot(...turn) - 1) < 0.01 ? turn : undefined;
}

export function sceneDrawing(scene: Scene, settings: Settings<'structure'>): Drawing {
  const colouring = colourScene(scene, chooseColouring(scene, settings.color));
  const width = settings.width * UNITS_PER_MM;
  return stack(
    scene.title,
    [
      backboneDrawing(scene, colouring.colours, width, parseTurn(settings.turn)),
      legendUnder(colouring, width),
    ],
    'A band follows each main chain, and is wide in helices and strands. Thin lines are ligands.',
  );
}

export function structureDrawing(data: Spatial, settings: Settings<'structure'>): Drawing {
  return sceneDrawing(composeScene(data, settings), settings);
}
