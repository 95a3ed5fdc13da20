import { Argument, Option, type Command } from 'commander';
import { findPaths } from '../../core/macro/findPaths';
import { findTools, type ToolQuery } from '../../core/macro/findTools';
import { KIND_NOUNS, type Kind } from '../../core/model/data';
import { allTopics } from '../../core/tools/registry';
import type { Tool } from '../../core/tools/tool';
import { EXIT, tell } from './terminal';

const KINDS = Object.keys(KIND_NOUNS);
const isKindName = (text: string): text is Kind => KINDS.includes(text);

function toolLines(tools: readonly Tool[], indent: string, among = tools): string[] {
  const width = Math.max(...among.map(({ name }) => name.length)) + 2;
  return tools.map(({ name, summary, aliases }) => {
    const also = aliases?.length ? ` (also ${aliases.join(', ')})` : '';
    return `${indent}${name.padEnd(width)}${summary}${also}`;
  });
}

function printTools(query: ToolQuery): number {
  const found = findTools(query);
  const topics = allTopics().filter(({ tools }) => tools.length);
  if (!found.length) {
    const titles = topics.map(({ title }) => title).join('; ');
    tell(`No tool fits. ${query.topic ? `The topics are: ${titles}.` : 'Try fewer conditions.'}`);
    return EXIT.failed;
  }
  const sections = topics
    .map(({ title, tools }) => ({ title, tools: tools.filter((tool) => found.includes(tool)) }))
    .filter(({ tools }) => tools.length)
    .map(({ title, tools }) => [title, ...toolLines(tools, '  ', found)].join('\n'));
  const ranked = query.words || query.takes || query.gives;
  console.log(ranked ? toolLines(found, '').join('\n') : sections.join('\n\n'));
  return EXIT.done;
}

function printPaths(have: Kind, want: string): number {
  const found = findPaths(have, isKindName(want) ? { gives: want } : { words: want });
  if (!found.length) {
    const wanted = isKindName(want) ? KIND_NOUNS[want] : `a tool about “${want}”`;
    tell(`No macro leads from ${KIND_NOUNS[have]} to ${wanted}. Try: patina tools --takes ${have}`);
    return EXIT.failed;
  }
  const width = Math.max(...found.map(({ macro }) => macro.length)) + 2;
  // After the # the rest is a comment, so that each line is a macro as it stands.
  for (const { macro, steps } of found) console.log(`${macro.padEnd(width)}# ${steps.at(-1)}`);
  return EXIT.done;
}

/** `patina tools` and `patina paths`. */
export function addDiscoveryCommands(program: Command): void {
  program
    .command('tools')
    .description('list the tools by topic, or find those that fit')
    .argument('[words...]', "words to find in a tool's names and help")
    .addOption(new Option('--takes <kind>', 'tools that take it, or convert it').choices(KINDS))
    .addOption(new Option('--gives <kind>', 'tools that can give it').choices(KINDS))
    .option('--topic <title>', "tools of a topic, by any part of the topic's title")
    .action((words: string[], flags: ToolQuery) => {
      process.exitCode = printTools({ ...flags, words: words.join(' ') });
    });

  program
    .command('paths')
    .description('propose macros that lead from what you have to what you want')
    .addArgument(new Argument('<have>', 'a kind of data').choices(KINDS))
    .argument('<want...>', 'a kind of data, or words such as: secondary structure')
    .action((have: Kind, want: string[]) => {
      process.exitCode = printPaths(have, want.join(' '));
    });
}
