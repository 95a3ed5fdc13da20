import type { Data } from '../model/data';
import type { OptionRecord } from '../model/options';
import type { Written } from '../model/output';
import type { Drawing } from './surface';

/** Draws a value. A tool's declaration has checked the kind of the value and the settings. */
export type Figure = (data: never, settings: never) => Drawing;

const FIGURES: Record<string, () => Promise<Figure>> = {
  alignment: async () => (await import('./alignment/figure')).alignmentDrawing,
  sequences: async () => (await import('./alignment/figure')).sequencesDrawing,
  features: async () => (await import('./features/figure')).featuresDrawing,
  tree: async () => (await import('./tree/figure')).treeDrawing,
  logo: async () => (await import('./logo/figure')).logoDrawing,
  hits: async () => (await import('./hits/figure')).hitsDrawing,
  matrix: async () => (await import('./heatMap')).heatMapDrawing,
  dotplot: async () => (await import('./dotplot')).dotplotDrawing,
  plot: async () => (await import('./plot/table')).tablePlotDrawing,
  ramachandran: async () => (await import('./ramachandran/figure')).ramachandranDrawing,
  contacts: async () => (await import('./contactMap')).contactMapDrawing,
  structure: async () => (await import('./structure/figure')).structureDrawing,
};

export async function buildDrawing(name: string, data: Data, settings: object): Promise<Drawing> {
  return (await FIGURES[name]())(data as never, settings as never);
}

/** A self-contained SVG file, or an HTML page if the setting `format` is `html`. */
export async function drawFigure(
  name: string,
  data: Data,
  settings: OptionRecord,
): Promise<Written> {
  if (name === 'structure' && settings.format === 'html') {
    return (await import('./structure/page')).structurePage(data as never, settings);
  }
  const { writeDrawing } = await import('./file');
  const format = settings.format === 'html' ? 'html' : 'svg';
  return writeDrawing(await buildDrawing(name, data, settings), format);
}
