import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { toAnchor } from '../scripts/markdown';
import { TOOL_REFERENCE } from '../scripts/toolReference';
import { allTools, allTopics } from '../src/core/tools/registry';

describe('the tool reference', () => {
  const sections = new Map(
    TOOL_REFERENCE.join('\n')
      .replace(/\\(.)/g, '$1')
      .split(/^(?=#+ )/m)
      .map((text) => [text.split('\n')[0], text]),
  );
  const getEntry = (name) => sections.get(`### ${name}`);

  const withoutToolNames = (text) => text.replace(/\w+/g, (word) => (getEntry(word) ? '' : word));

  /** What a reader learns of an option, following the links. */
  function lookUp(tool, name) {
    const line = getEntry(tool)
      .split('\n')
      .find(
        (each) =>
          each.startsWith(`- \`-${name}\``) ||
          (each.startsWith('- As in') && each.includes(`\`-${name}\``)),
      );
    const source = /^- As in \[(\w+)\]/.exec(line)?.[1];
    if (source) {
      const own = /^ \(default (.*?)\)/.exec(line.split(`\`-${name}\``)[1])?.[1];
      return { ...lookUp(source, name), ...(own && { preset: own }) };
    }
    const [, names, values = '', help] = /^- (.*?`)(?: \((.*?)\))?: (.*)/.exec(line);
    const preset = /\*\*(.*)\*\*|, default (.*)/.exec(values)?.slice(1).find(Boolean);
    const other = /^the choices of \[(\w+)\]/.exec(values)?.[1];
    const accepts = (other ? getEntry(other) : values).replace(/\*\*|, default .*?(?=\)|$)/g, '');
    return { names, accepts, preset, help };
  }

  it.each(allTools())('holds all that $name declares', (tool) => {
    const { title } = allTopics().find(({ tools }) => tools.includes(tool));
    const notes = sections
      .get(`## ${title}`)
      .split('\n')
      .filter((line) => line.split(':')[0].includes(`\`${tool.name}\``));
    const text = [getEntry(tool.name), ...notes].join(' ').replaceAll('TOOL', tool.name);
    for (const sentence of tool.description.split('. ')) expect(text).toContain(sentence);
    for (const alias of tool.aliases ?? []) expect(text).toContain(`\`${alias}\``);

    const cited = [...text.matchAll(/\d{4}\]\(#(\w+)\)/g)].map(([, name]) => getEntry(name));
    for (const citation of tool.citations ?? []) expect(text + cited).toContain(citation);

    for (const [name, spec] of Object.entries(tool.options)) {
      const { names, accepts, preset, help } = lookUp(tool.name, name);
      expect(names.match(/[^`, ]+/g)).toEqual([name, ...(spec.aliases ?? [])].map((n) => `-${n}`));
      expect(preset, name).toBe(spec.default?.toString());
      if (spec.choices) expect(accepts).toContain(spec.choices.join(', '));
      else
        expect(accepts.match(/-?\d[\d.e-]*/g)?.map(Number) ?? [], name).toEqual(
          [spec.min, spec.max].filter((bound) => bound !== undefined),
        );
      expect(withoutToolNames(help)).toBe(withoutToolNames(spec.help));
    }
  });
});

it('every relative link in the docs leads to a file, and to a heading in it', () => {
  const pages = readdirSync('docs', { recursive: true })
    .filter((path) => path.endsWith('.md'))
    .map((path) => join('docs', path));
  const readProse = (path) => readFileSync(path, 'utf8').replace(/^```.*?^```/gms, '');
  const listAnchors = (path) =>
    [...readProse(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) => toAnchor(heading));
  const broken = ['README.md', 'training/README.md', ...pages].flatMap((page) =>
    [
      ...readProse(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g),
    ]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(target) || (anchor && !listAnchors(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
