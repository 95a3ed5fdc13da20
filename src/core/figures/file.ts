import type { Text } from '../model/data';
import type { Written } from '../model/output';
import { escapeMarkup } from './markup';
import { LIGHT } from './palette';
import { FONT_FAMILY, type Drawing } from './surface';
import { SVG_TYPE, toSvg } from './svg';

interface Page {
  title: string;
  /** Markup, under the title. */
  body: string;
  style?: string;
  /** Lets the scripts within it run. */
  scripts?: boolean;
}

/** One file, whose policy lets it fetch nothing. */
export function htmlPage({ title, body, style = '', scripts }: Page): Written {
  const policy = `default-src 'none'; style-src 'unsafe-inline'${scripts ? "; script-src 'unsafe-inline'" : ''}`;
  const text = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>
body { margin: 24px; font: 14px/1.5 ${FONT_FAMILY}; color: ${LIGHT.ink}; background: ${LIGHT.paper} }
h1 { margin: 0 12px; font-size: 18px }
p { margin: 4px 12px; max-width: 56em; color: ${LIGHT.muted} }${style}
</style>
</head>
<body>
<main>
<h1>${escapeMarkup(title)}</h1>
${body}</main>
</body>
</html>
`;
  return { text, extension: 'html', mediaType: 'text/html' };
}

export function writeDrawing(drawing: Drawing, format: 'svg' | 'html'): Written {
  if (format === 'svg') return { text: toSvg(drawing), extension: 'svg', mediaType: SVG_TYPE };
  return htmlPage({
    title: drawing.title,
    style: `\n@media screen { svg { width: ${Math.ceil(drawing.width)}px; height: auto } }`,
    body: `<p>${escapeMarkup(drawing.caption ?? '')}</p>\n${toSvg(drawing)}`,
  });
}

/** A drawing as the value of a side result. */
export function svgText(drawing: Drawing): Text {
  return { kind: 'text', text: toSvg(drawing), mediaType: SVG_TYPE };
}
