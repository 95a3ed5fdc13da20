import { escapeMarkup } from '../../core/figures/markup';
import { printCall } from '../../core/macro/print';
import type { Data } from '../../core/model/data';
import { describeFailure, InputError, toFailure } from '../../core/model/errors';
import type { Output, Presentation } from '../../core/model/output';
import { inlinePool } from '../../core/model/pool';
import type { SavedView } from '../../core/model/view';
import { VERSION } from '../../core/model/version';
import { count, describeData } from '../../core/model/words';
import { browserResources } from '../resources';
import { composeMethods } from '../../history/methods';
import { provenanceFacts } from '../../history/provenance';
import { listItems, type Item, type Row } from '../../history/records';
import { findRepetition } from '../../history/repetition';
import { readValue } from '../../history/values';
import { readView } from '../../history/views';
import { applyView } from '../views/applyView';
import { execute } from '../../core/tools/execute';
import { renderOutput } from '../../core/tools/render';

/** Of one text. A browser cannot show a page much larger. */
const MOST_CHARACTERS = 2_000_000;

/** A larger value is given in its natural text form, unless a display tool drew it. */
const MOST_DRAWN_BYTES = 100_000;

const ARRANGED = 'This is the view that you left. The options and the command do not include it.';

const STYLE = `
body { max-width: 68rem; margin: 2rem auto; padding: 0 1.5rem; color: #18231f; background: #fff;
  font: 14px/1.5 Inter, system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin-bottom: 0; letter-spacing: -0.02em }
h2 { margin-top: 2.5rem; padding-top: 1rem; border-top: 1px solid #dde3e0; font-size: 1.1rem }
a, h2 code { color: #0e7365 }
td { padding-right: 1rem; white-space: nowrap }
pre, table { display: block; max-height: 36rem; padding: 0.75rem; overflow: auto; border-radius: 6px; background: #f6f8f7 }
img { max-width: 100% }
summary { margin: 0.25rem 0; cursor: pointer }
dl { display: grid; grid-template-columns: 7rem 1fr; gap: 0.25rem 1rem }
dd { margin: 0 }
dt, .muted { color: #55655f }
.warning { padding: 0.5rem 0.75rem; border-radius: 6px; background: #fdf4dc }
@media print { pre, table { max-height: none; white-space: pre-wrap } }
`;

function paragraph(text: string, className = ''): string {
  return `<p class="${className}">${escapeMarkup(text)}</p>`;
}

/** A picture goes in as an image, where it can neither run script nor clash with another's ids. */
async function renderItem(stored: Item, view?: SavedView): Promise<string> {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  try {
    const item = view ? await applyView(stored, view, undefined, warn) : stored;
    const { value, presentation } = item;
    const asImage =
      presentation?.type === 'figure'
        ? { ...presentation, settings: { ...presentation.settings, format: 'svg' } }
        : presentation;
    const { text, mediaType } = await renderOutput({ ...item, presentation: asImage }, warn);
    if (mediaType === 'image/svg+xml') {
      const source = escapeMarkup(
        `data:image/svg+xml,${text.replace(/[%#\n]/g, encodeURIComponent)}`,
      );
      return `<img alt="${escapeMarkup(describeData(value))}" src="${source}">`;
    }
    if (text.length > MOST_CHARACTERS) {
      warnings.push(
        `Only the first ${count(MOST_CHARACTERS, 'character')} are shown. You can download the whole result in Patina.`,
      );
    }
    const escaped = escapeMarkup(text.slice(0, MOST_CHARACTERS));
    const shown =
      mediaType === 'text/tab-separated-values' && text.length <= MOST_DRAWN_BYTES
        ? `<table tabindex="0"><tr><td>${escaped.trimEnd().replaceAll('\t', '<td>').replaceAll('\n', '<tr><td>')}</table>`
        : `<pre tabindex="0">${escaped}</pre>`;
    return [...warnings.map((warning) => paragraph(warning, 'warning')), shown].join('\n');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return paragraph(describeFailure(toFailure(error)), 'warning');
  }
}

/** The tool that shows what a value's natural text would not: FASTA has no room for findings. */
function choosePresenter(value: Data): string | undefined {
  if (value.kind === 'tree') return 'treeview';
  if (value.kind === 'alignment') return 'color';
  if (value.kind !== 'sequences') return undefined;
  if (value.sequences.some(({ tracks }) => tracks)) return 'color';
  return value.sequences.some(({ properties }) => properties) ? 'summary' : undefined;
}

async function defaultPresentation(value: Data): Promise<Presentation | undefined> {
  const tool = choosePresenter(value);
  if (!tool) return undefined;
  const host = { pool: inlinePool, progress: () => undefined, resources: browserResources() };
  try {
    return (await execute({ tool, options: {} }, { outputs: [value] }, host)).presentation;
  } catch (error) {
    // What the tool refuses is still given as text.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function renderRow(row: Row): Promise<string[]> {
  if (!row.result) {
    const reason = row.failure ? describeFailure(row.failure) : `The step is ${row.status}.`;
    return [paragraph(`There is no result. ${reason}`, 'warning')];
  }
  const output = (await readValue(row.label)) as Output;
  const [main, ...sides] = listItems(output);
  const view = await readView(row.label, 0);
  const { bytes, summary } = row.result;
  if (bytes <= MOST_DRAWN_BYTES) main.presentation ??= await defaultPresentation(main.value);
  const { command } = await findRepetition(row.label);
  const facts = [
    ...provenanceFacts(row, output.provenance),
    { term: 'Command', lines: [command] },
  ].map(({ term, lines }) => `<dt>${term}</dt><dd>${lines.map(escapeMarkup).join('<br>')}</dd>`);
  const folded = sides.map(
    async (side, index) =>
      `<details><summary>${escapeMarkup(side.name ?? '')}</summary>${await renderItem(side, await readView(row.label, index + 1))}</details>`,
  );
  return [
    paragraph([`Result: ${summary}.`, ...output.notes].join(' ')),
    ...output.warnings.map((warning) => paragraph(warning, 'warning')),
    await renderItem(main, view),
    Object.keys(view?.settings ?? {}).length ? paragraph(ARRANGED, 'muted') : '',
    ...(await Promise.all(folded)),
    `<dl>${facts.join('')}</dl>`,
  ];
}

async function renderMethods(rows: readonly Row[]): Promise<string[]> {
  const finished = rows.filter((row) => row.result).map((row) => row.label);
  if (!finished.length) return [];
  const methods = await composeMethods(finished);
  const references = methods.references.map((reference) => `<li>${escapeMarkup(reference)}</li>`);
  return ['<h2>Methods</h2>', paragraph(methods.paragraph), `<ol>${references.join('')}</ol>`];
}

/** One HTML page with the results of these rows. It holds no script, and fetches nothing. */
export async function synthesize(rows: readonly Row[]): Promise<File> {
  const title = ({ label, call }: Row): string =>
    `${label} <code>${escapeMarkup(printCall(call))}</code>`;
  const parts = [
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>Result synthesis</title>\n<style>${STYLE}</style>\n<main>\n<h1>Result synthesis</h1>`,
    paragraph(`Saved by Patina ${VERSION}, ${new Date().toLocaleString()}`, 'muted'),
    `<ul>${rows.map((row) => `<li><a href="#${row.label}">${title(row)}</a></li>`).join('')}</ul>`,
  ];
  for (const row of rows)
    parts.push(`<h2 id="${row.label}">${title(row)}</h2>`, ...(await renderRow(row)));
  const lines = [...parts, ...(await renderMethods(rows)), '</main>\n</html>'].map(
    (part) => `${part}\n`,
  );
  return new File(lines, 'patina-synthesis.html', { type: 'text/html' });
}
