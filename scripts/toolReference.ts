// docs/tools.md, from the declarations of the tools, formats and standard macros.
import { FORMATS } from '../src/core/formats/registry';
import { STANDARD_MACROS } from '../src/core/macro/standard';
import { describeKinds, describeOption } from '../src/core/tools/describe';
import { allTopics } from '../src/core/tools/registry';
import type { Tool } from '../src/core/tools/tool';
import { code, table } from './markdown';

const prose = (text: string): string => text.replace(/[\\`*_<[\]]/g, '\\$&');

function section(tool: Tool): string[] {
  const aliases = tool.aliases ? ` Also selected by ${tool.aliases.map(code).join(', ')}.` : '';
  const options = Object.entries(tool.options).map(([name, spec]) => {
    const names = [name, ...(spec.aliases ?? [])].map((each) => code(`-${each}`));
    return `- ${names.join(', ')}: ${prose(describeOption(spec))}`;
  });
  return [
    `### ${tool.name}`,
    prose(tool.description),
    `${describeKinds(tool)}${aliases} Example: ${code(tool.example)}`,
    options.join('\n'),
    ...(tool.citations ?? []).map((citation) => `> ${prose(citation)}`),
  ];
}

export const TOOL_REFERENCE = [
  '# Tools',
  '`npm run docs` writes this page from the declarations in `src/core/tools/`. A borrowed name selects one of Patina’s own methods, and the result names the method that ran.',
  table(
    ['Topic', 'Tools'],
    allTopics().map(({ title, tools }) => [
      title,
      tools.map(({ name }) => `[${name}](#${name})`).join(', '),
    ]),
  ),
  ...allTopics().flatMap(({ title, tools }) => [`## ${title}`, ...tools.flatMap(section)]),
  '## Standard macros',
  table(
    ['Name', 'Macro', 'Purpose'],
    STANDARD_MACROS.map(({ name, text, title }) => [code(name), code(text), prose(title ?? '')]),
  ),
  '## Formats',
  table(
    ['Format', 'Read', 'Written for'],
    FORMATS.map(({ title, reader, writer }) => [
      prose(title),
      reader ? 'yes' : 'no',
      writer?.kinds.join(', ') ?? '',
    ]),
  ),
];
