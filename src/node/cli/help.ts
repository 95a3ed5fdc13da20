import { nearestName } from '../../core/macro/nearest';
import { describeKinds, describeOption } from '../../core/tools/describe';
import { findTool, listNames, allTools } from '../../core/tools/registry';
import { EXIT, tell } from './terminal';

const WIDTH = 96;

function wrap(text: string, indent = 0): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => ' '.repeat(indent) + line).join('\n');
}

export function printTool(name: string): number {
  const tool = findTool(name);
  if (!tool) {
    const nearest = nearestName(name, allTools().flatMap(listNames));
    tell(
      `error: No tool is called “${name}”. Did you mean ${nearest}? patina tools lists them all.`,
    );
    return EXIT.badCommand;
  }
  const options = Object.entries(tool.options).map(([option, spec]) => {
    const names = [option, ...(spec.aliases ?? [])].map((each) => `-${each}`);
    return `  ${names.join(', ')}\n${wrap(describeOption(spec), 6)}`;
  });
  const sections = [
    `${tool.name}: ${tool.summary}`,
    wrap(tool.description),
    wrap(describeKinds(tool)),
    tool.aliases && `Also selected by: ${tool.aliases.join(', ')}`,
    options.length && `Options\n${options.join('\n')}`,
    `Example\n  patina run '${tool.example.replaceAll("'", `'\\''`)}' FILE`,
    tool.citations && `References\n${tool.citations.map((text) => wrap(text, 2)).join('\n')}`,
  ];
  console.log(sections.filter(Boolean).join('\n\n'));
  return EXIT.done;
}
