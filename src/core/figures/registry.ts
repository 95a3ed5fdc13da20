import { isKind, type Data, type DataOf, type Kind } from '../model/data';
import type { OptionRecord } from '../model/options';
import type { Written } from '../model/output';
import { LISTED } from './sequences';
import { resolveSettings, type Settings, type ViewName } from './settings';
import type { Drawing } from './surface';

type Draw<Result> = (data: Data, settings: OptionRecord) => Promise<Result>;

/** Joins a painter to the kinds and the settings that it takes, and checks both before it runs. */
function defineFigure<Name extends ViewName, K extends Kind, Result>(
  name: Name,
  kinds: readonly K[],
  load: () => Promise<(data: DataOf<K>, settings: Settings<Name>) => Result>,
): [string, Draw<Result>] {
  const draw: Draw<Result> = async (data, settings) => {
    if (!isKind(data, ...kinds)) throw new Error(`The figure ${name} cannot show ${data.kind}.`);
    const presentation = { type: 'figure', figure: name, settings } as const;
    return (await load())(data, resolveSettings(name, { value: data, presentation }));
  };
  return [name, draw];
}

const FIGURES = new Map<string, Draw<Drawing>>([
  defineFigure(
    'alignment',
    ['alignment', 'tree'],
    async () => (await import('./alignment/figure')).alignmentDrawing,
  ),
  defineFigure(
    'sequences',
    LISTED,
    async () => (await import('./alignment/figure')).sequencesDrawing,
  ),
  defineFigure('features', LISTED, async () => (await import('./features/figure')).featuresDrawing),
  defineFigure('tree', ['tree'], async () => (await import('./tree/figure')).treeDrawing),
  defineFigure(
    'logo',
    ['alignment', 'profile'],
    async () => (await import('./logo/figure')).logoDrawing,
  ),
  defineFigure('hits', ['hits'], async () => (await import('./hits/figure')).hitsDrawing),
  defineFigure('matrix', ['matrix'], async () => (await import('./heatMap')).heatMapDrawing),
  defineFigure('dotplot', ['table'], async () => (await import('./dotplot')).dotplotDrawing),
  defineFigure('plot', ['table'], async () => (await import('./plot/table')).tablePlotDrawing),
  defineFigure(
    'ramachandran',
    ['table'],
    async () => (await import('./ramachandran/figure')).ramachandranDrawing,
  ),
  defineFigure('contacts', ['table'], async () => (await import('./contactMap')).contactMapDrawing),
  defineFigure(
    'structure',
    LISTED,
    async () => (await import('./structure/figure')).structureDrawing,
  ),
]);

const [, writeStructurePage] = defineFigure(
  'structure',
  LISTED,
  async () => (await import('./structure/page')).structurePage,
);

export function buildDrawing(figure: string, data: Data, settings: OptionRecord): Promise<Drawing> {
  const draw = FIGURES.get(figure);
  if (!draw) throw new Error(`No figure is called ${figure}.`);
  return draw(data, settings);
}

/** A self-contained SVG file, or an HTML page if the setting `format` is `html`. */
export async function drawFigure(
  figure: string,
  data: Data,
  settings: OptionRecord,
): Promise<Written> {
  const format = settings.format === 'html' ? 'html' : 'svg';
  if (figure === 'structure' && format === 'html') return writeStructurePage(data, settings);
  return (await import('./file')).writeDrawing(await buildDrawing(figure, data, settings), format);
}
