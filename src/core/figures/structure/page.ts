/** One HTML file that turns a structure in any browser: 3Dmol and the scene are inside it. */
import LIBRARY from '3dmol/build/3Dmol-min.js?raw';
import LICENCE from '3dmol/LICENSE?raw';
import type * as Library from '3dmol';
import type { Written } from '../../model/output';
import { htmlPage } from '../file';
import { attributes, escapeMarkup } from '../markup';
import { LIGHT } from '../palette';
import { toSvg } from '../svg';
import type { Spatial } from './choose';
import { chooseColouring, listColourings, colourScene } from './colouring';
import { composeScene } from './compose';
import { parseTurn, sceneDrawing } from './figure';
import { STAGE_HINT, STYLES, type Scene, type Style } from './scene';
import { openStage } from './stage';
import type { Settings } from '../settings';

const LEGEND_ROOM = 700;

const STYLE = `
main { max-width: 1100px; margin: auto }
#controls { display: flex; flex-wrap: wrap; gap: 16px; margin: 8px 12px }
#stage { position: relative; height: 72vh; margin: 8px 12px; border: 1px solid ${LIGHT.grid}; overflow: hidden }
#stage > div { position: absolute; inset: 0 }
#legends { margin: 0 12px }
#flat svg { max-width: 100%; height: auto }
[hidden] { display: none !important }
select { font: inherit }
details { margin: 12px; color: ${LIGHT.muted} }
pre { white-space: pre-wrap }`;

interface PageData {
  scene: Scene;
  /** For each choice of colours, one for each residue. */
  colourings: string[][];
  turn?: readonly number[];
}

/** The page's own script. Like `openStage`, it is printed, and uses nothing from outside itself. */
function start(page: Document, library: typeof Library, open: typeof openStage): void {
  const part = <T = HTMLElement>(id: string): T => page.getElementById(id) as T;
  const { scene, colourings, turn } = JSON.parse(part('data').textContent) as PageData;
  const [style, colour] = ['style', 'colour'].map((id) => part<HTMLSelectElement>(id));
  const hint = part('readout').textContent;
  const onPoint = (index = -1): void => {
    const residue = scene.residues[index];
    part('readout').textContent = residue
      ? `${scene.chains[residue.chain].name} · ${residue.label}`
      : hint;
  };
  part('live').hidden = false;
  try {
    const stage = open(library, part('stage').firstElementChild as HTMLElement);
    const show = (): void => {
      const chosen = colour.selectedIndex;
      stage.show(scene, { style: style.value as Style, colours: colourings[chosen] }, { onPoint });
      [...part('legends').children].forEach((each, i) =>
        each.toggleAttribute('hidden', i !== chosen),
      );
    };
    show();
    stage.frame(undefined, turn);
    part('controls').onchange = show;
    part('stage').onkeydown = (event) => !stage.press(event);
    part('flat').hidden = true;
  } catch {
    part('live').hidden = true;
  }
}

function select(
  id: string,
  label: string,
  options: readonly { value: string; title: string }[],
  chosen: string,
): string {
  const items = options.map(
    ({ value, title }) =>
      `<option${attributes({ value, selected: value === chosen ? '' : undefined })}>${escapeMarkup(title)}</option>`,
  );
  return `<label>${label} <select id="${id}">${items.join('')}</select></label>`;
}

export function structurePage(data: Spatial, settings: Settings<'structure'>): Written {
  const scene = composeScene(data, settings);
  const choices = listColourings(scene);
  const colourings = choices.map(({ value }) => colourScene(scene, value));
  const held: PageData = {
    scene: { ...scene, sequences: [] },
    colourings: colourings.map(({ colours }) => colours),
    turn: parseTurn(settings.turn),
  };
  const styles = STYLES.map((value) => ({ value, title: value }));
  const body = `<div id="live" hidden>
<div id="controls">
${select('style', 'Style', styles, settings.style)}
${select('colour', 'Colour by', choices, chooseColouring(scene, settings.color))}
</div>
<div id="stage" role="application" aria-label="Structure" tabindex="0"><div></div></div>
<div id="legends">${colourings.map((each) => `<div>${toSvg(each.legend(LEGEND_ROOM), 'screen')}</div>`).join('')}</div>
<p id="readout" role="status">${STAGE_HINT}</p>
</div>
<div id="flat">
<p>This is a flat picture of the main chain. To turn it, open this file in a browser with scripts and WebGL.</p>
${toSvg(sceneDrawing(scene, settings), 'screen')}</div>
<details><summary>Drawn with 3Dmol.js (Rego and Koes, 2015)</summary><pre>${escapeMarkup(LICENCE)}</pre></details>
<script type="application/json" id="data">${JSON.stringify(held).replaceAll('<', '\\u003c')}</script>
<script>${LIBRARY}</script>
<script>(${String(start)})(document, $3Dmol, ${String(openStage)})</script>`;
  return htmlPage({ title: scene.title, style: STYLE, body, scripts: true });
}
