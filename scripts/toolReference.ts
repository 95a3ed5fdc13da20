// docs/tools.md, from the declarations of the tools, formats and standard macros. What several tools
// share is written out for the first of them, and the others link to it.
import { FORMATS } from '../src/core/formats/registry';
import { STANDARD_MACROS } from '../src/core/macro/standard';
import { groupBy } from '../src/core/model/collections';
import { list } from '../src/core/model/words';
import { describeKinds } from '../src/core/tools/describe';
import type { OptionSpec } from '../src/core/tools/option';
import { allTopics } from '../src/core/tools/registry';
import type { Tool, Topic } from '../src/core/tools/tool';
import { bullets, code, toAnchor } from './markdown';

/** A reference would be no shorter than a sentence or a list of choices below this many words. */
const SHORTEST_SHARED = 15;

const escape = (text: string): string => text.replace(/[\\`*_<[\]]/g, '\\$&');
const listGroups = <T>(items: readonly T[], getKey: (item: T) => string): [string, T[]][] => [
  ...groupBy(items, getKey),
];
const link = (name: string): string => `[${name}](#${name})`;

/** Lets the texts of two tools be equal although each names its own tool. */
const withoutName = (text: string, { name }: Tool): string =>
  text.replace(new RegExp(`\\b${name}(?=\\.\\w| on )`, 'g'), 'TOOL');

const firstUses = new Map<string, { tool: string; preset?: string | number }>();

/** The earlier tool that has the same thing. If there is none, this tool is noted as the first. */
function findEarlier(
  thing: unknown,
  { name }: Tool,
  preset?: string | number,
): ReturnType<typeof firstUses.get> {
  const key = JSON.stringify(thing);
  if (!firstUses.has(key)) firstUses.set(key, { tool: name, preset });
  return firstUses.get(key)?.tool === name ? undefined : firstUses.get(key);
}

function describeValues(spec: Exclude<OptionSpec, { type: 'flag' }>, tool: Tool): string {
  const preset = spec.default === undefined ? '' : `, default ${spec.default}`;
  switch (spec.type) {
    case 'choice': {
      const earlier = spec.choices.length >= SHORTEST_SHARED && findEarlier(spec.choices, tool);
      if (earlier) return `the choices of ${link(earlier.tool)}${preset}`;
      return spec.choices.map((each) => (each === spec.default ? `**${each}**` : each)).join(', ');
    }
    case 'integer':
    case 'number': {
      const { type, min, max } = spec;
      const from = min === undefined ? '' : max === undefined ? ` ≥${min}` : ` ${min}…${max}`;
      return `${type}${from || (max === undefined ? '' : ` ≤${max}`)}${preset}`;
    }
    default:
      return `${spec.type === 'source' ? 'input' : spec.type}${spec.required ? ', required' : preset}`;
  }
}

function describeOptions(tool: Tool): string {
  const own: string[] = [];
  const shared: { from: string; text: string }[] = [];
  for (const [name, spec] of Object.entries(tool.options)) {
    const preset = spec.type === 'flag' ? undefined : spec.default;
    const help = withoutName(spec.help, tool);
    const same = { ...spec, name, help, default: preset !== undefined, label: '', advanced: false };
    const earlier = findEarlier(Object.entries(same).sort(), tool, preset);
    if (earlier) {
      const difference = earlier.preset === preset ? '' : ` (default ${preset})`;
      shared.push({ from: earlier.tool, text: code(`-${name}`) + difference });
    } else {
      const names = [name, ...(spec.aliases ?? [])].map((each) => code(`-${each}`)).join(', ');
      const values = spec.type === 'flag' ? '' : ` (${describeValues(spec, tool)})`;
      own.push(`${names}${values}: ${escape(spec.help)}`);
    }
  }
  const references = listGroups(shared, ({ from }) => from).map(
    ([from, options]) => `As in ${link(from)}: ${options.map(({ text }) => text).join(', ')}.`,
  );
  return bullets([...own, ...references]);
}

function describeCitations(tool: Tool): string {
  const citations = (tool.citations ?? []).map((citation) => {
    const earlier = findEarlier(citation, tool);
    const [, author, year] = /^((?:After )?\S+?),? .*?\((\d{4})\)/.exec(citation) ?? [];
    return earlier && year ? `[${author} ${year}](#${earlier.tool}).` : escape(citation);
  });
  return citations.length ? `> ${citations.join(' ')}` : '';
}

const splitSentences = ({ description }: Tool): string[] => description.split(/(?<=\.) (?=[A-Z])/);

function describeTool(tool: Tool, topic: string, shared: readonly string[]): string[] {
  const all = splitSentences(tool);
  const own = all.filter((each, i) => !i || !shared.includes(withoutName(each, tool)));
  const more = own.length < all.length ? ` See also [${topic}](#${toAnchor(topic)}).` : '';
  const usage = [
    describeKinds(tool).replace('; gives the same kind', ''),
    tool.aliases ? `Also selected by ${tool.aliases.map(code).join(', ')}.` : '',
    tool.example === tool.name ? '' : `Example: ${code(tool.example)}`,
  ];
  return [
    `### ${tool.name}`,
    escape(own.join(' ')) + more,
    usage.filter(Boolean).join(' '),
    describeOptions(tool),
    describeCitations(tool),
  ];
}

/** Sentences that the descriptions of several tools have in common stand under the topic's title. */
function describeTopic({ title, tools }: Topic): string[] {
  const uses = tools.flatMap((tool) =>
    splitSentences(tool)
      .slice(1)
      .map((sentence) => ({ sentence: withoutName(sentence, tool), name: tool.name })),
  );
  const repeated = listGroups(uses, ({ sentence }) => sentence).filter(
    ([, users]) => users.length > 1,
  );
  const passages = listGroups(repeated, ([, users]) => list(users.map(({ name }) => code(name))))
    .map(([names, group]) => ({ names, sentences: group.map(([sentence]) => sentence) }))
    .filter(({ sentences }) => sentences.join(' ').split(' ').length >= SHORTEST_SHARED);
  const shared = passages.flatMap(({ sentences }) => sentences);
  return [
    `## ${title}`,
    ...passages.map(
      ({ names, sentences }) => `For each of ${names}: ${escape(sentences.join(' '))}`,
    ),
    ...tools.flatMap((tool) => describeTool(tool, title, shared)),
  ];
}

function describeFormats(): string {
  const groups = listGroups(FORMATS, ({ reader, writer }) => {
    if (!writer) return 'Only read';
    return `${reader ? 'Read, and written' : 'Only written'} for ${list(writer.kinds)}`;
  });
  return bullets(
    groups.map(([use, formats]) => `${use}: ${formats.map(({ title }) => title).join(', ')}.`),
  );
}

export const TOOL_REFERENCE = [
  '# Tools',
  bullets(
    allTopics().map(
      ({ title, tools }) => `${title}: ${tools.map(({ name }) => link(name)).join(', ')}`,
    ),
  ),
  'A tool gives the same kind of data that it takes, unless its entry says otherwise. The name of another program selects one of Patina’s own methods, and the result names the method that ran. What several tools have in common stands once, under the title of their topic or with the first of them. TOOL stands for the name of the tool.',
  'The values that an option accepts follow it in brackets, and the default among several choices is **bold**. An option without brackets is a switch, which is off unless you give it. An _input_ is an earlier input or output (I2, O7) or, on the command line, a file. A _library_ is one of these, or the name of a [library](libraries.md).',
  'The [limits](limits.md) have their own page. `npm run docs` writes this page from the declarations in `src/core/tools/`.',
  ...allTopics().flatMap(describeTopic),
  '## Standard macros',
  bullets(
    STANDARD_MACROS.map(
      ({ name, text, title = '' }) => `${code(name)} is ${code(text)}. ${escape(title)}.`,
    ),
  ),
  '## Formats',
  describeFormats(),
].filter(Boolean);
