import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect } from 'vitest';
import { LIGHT } from '../src/core/figures/palette';
import { getBounds, type Box, type Drawing, type Surface } from '../src/core/figures/surface';

/** Checks that an SVG is well formed and has only finite numbers. Gives its elements. */
export function parseSvg(svg: string) {
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(svg).not.toMatch(/="[^"]*(NaN|Infinity|undefined)/);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    htmlEntities: true,
  });
  const elements = parser.parse(svg);
  for (const element of elements) {
    element.tag = Object.keys(element)[0];
    if (element.tag !== '#text') elements.push(...element[element.tag]);
  }
  return {
    tags: new Set<string>(elements.map(({ tag }) => tag)),
    texts: elements.filter(({ tag }) => tag === 'text').map(({ text }) => text[0]['#text']),
    millimetres: parseFloat(elements[0][':@'].width),
  };
}

/** What a drawing paints, in its own coordinates. */
export function record(drawing: Drawing, view: Box = getBounds(drawing)) {
  const rects: (Box & { fill: string })[] = [];
  const texts: { text: string; x: number; y: number }[] = [];
  const paths: { data: string; fill?: string; stroke?: string }[] = [];
  let [left, top] = [0, 0];
  const surface: Surface = {
    rect: (x, y, width, height, fill) =>
      rects.push({ x: x + left, y: y + top, width, height, fill }),
    cells(colours, columns, box) {
      const [width, height] = [box.width / columns, (box.height * columns) / colours.length];
      colours.forEach((colour, i) => {
        const [x, y] = [box.x + (i % columns) * width, box.y + Math.floor(i / columns) * height];
        if (colour) surface.rect(x, y, width, height, colour);
      });
    },
    text: (text, x, y) => texts.push({ text, x: x + left, y: y + top }),
    letters: (letters, x, y, pitch, style) =>
      [...letters].forEach(
        (letter, i) => letter !== ' ' && surface.text(letter, x + (i + 0.5) * pitch, y, style),
      ),
    path: (data, { fill, stroke }) => paths.push({ data, fill, stroke }),
    at(x, y, paint) {
      [left, top] = [left + x, top + y];
      paint();
      [left, top] = [left - x, top - y];
    },
  };
  drawing.paint(surface, LIGHT, view);
  /** The texts at the height of each `label`, from left to right. */
  const readLines = (label: string) =>
    texts
      .filter(({ text }) => text === label)
      .map(({ y }) =>
        texts
          .filter((text) => text.y === y)
          .sort((a, b) => a.x - b.x)
          .map(({ text }) => text),
      );
  return { rects, texts, paths, readLines };
}

export function makeAlignment(...rows: string[]) {
  const sequences = rows.map((row, i) => ({
    id: `s${i + 1}`,
    description: '',
    residues: row.replaceAll('-', ''),
  }));
  return { kind: 'alignment' as const, sequences, rows };
}
